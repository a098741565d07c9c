package org.vigente.engine.stage.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;
import org.vigente.engine.source.Breakdown;
import org.vigente.engine.source.SourceYear;
import org.vigente.engine.source.SourceYear.Timing;
import org.vigente.engine.stage.estimate.Account;
import org.vigente.engine.stage.estimate.Component;
import org.vigente.engine.stage.estimate.YearFlows;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.stage.evidence.ObservedRates;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.study.Regions;

/**
 * How much of each place's registered events a source states for that very place, in one year. The rest was stated for a
 * wider place, and shared out by the model.
 */
final class Provenance {

    /** A place's rates are its own if at least this share of its events was counted there. */
    private static final double OWN_RATES = 0.5;

    /** Shares are in tenths, since an exact one times the events could be a small count. */
    private static final double TENTHS = 10;

    private static final double NOTHING = 1e-6;

    private final Regions regions;
    private final Places places;
    private final Evidence evidence;
    private final YearOutput output;

    Provenance(Regions regions, Places places, Evidence evidence, YearOutput output) {
        this.regions = regions;
        this.places = places;
        this.evidence = evidence;
        this.output = output;
    }

    /** The rows of {@code provenance}, for the components that a source covers. */
    List<ResultBlock> blocks() {
        List<ResultBlock> blocks = new ArrayList<>();
        output.accounts().forEach((component, account) -> {
            if (component.flows().stream()
                    .anyMatch(flow -> evidence.year(flow, output.year()).isPresent())) {
                blocks.add(new ResultBlock(
                        ResultTable.PROVENANCE,
                        List.of(places.names(), List.of(String.valueOf(output.year())), List.of(component.label())),
                        inTenths(shares(component, false)),
                        inTenths(shares(component, true))));
            }
        });
        return blocks;
    }

    /** By place's number, the status of its fertility or mortality: imputed where it only borrows a wider place's. */
    Status[] statusOfRates(Component component) {
        Status status = account(component).status();
        var statuses = new Status[regions.places()];
        Arrays.fill(statuses, status);
        if (status == Status.PROJECTION || status == Status.IMPUTED || component == Component.NET_INTERNATIONAL) {
            return statuses;
        }
        List<String> measures = ObservedRates.givingLevelOf(component.flows().get(0));
        var stated = new double[regions.places()];
        evidence.rates(output.year()).rates().stream()
                .filter(rate -> measures.contains(rate.measure()))
                .forEach(rate -> credit(rate.place(), 1, stated));
        double[] counted = shares(component, false);
        for (int index = 0; index < places.size(); index++) {
            int place = places.place(index);
            if (!isCountry(place) && stated[place] == 0 && counted[index] < OWN_RATES) {
                statuses[place] = Status.IMPUTED;
            }
        }
        return statuses;
    }

    /** Whether the year was observed, but its events have only the ages that the model gave them. */
    boolean borrowsAges(Component component) {
        Status status = account(component).status();
        boolean infantsStated =
                component == Component.DEATHS && evidence.rates(output.year()).has(ObservedRates.IMR);
        return (status == Status.ESTIMATE || status == Status.NOWCAST)
                && !infantsStated
                && !YearFlows.hasAges(evidence, component.flows().get(0), output.year());
    }

    private double[] shares(Component component, boolean byMonth) {
        var net = new double[regions.places()];
        var gross = new double[regions.places()];
        var nothingCounted = new boolean[regions.places()];
        for (Flow flow : component.flows()) {
            evidence.year(flow, output.year()).ifPresent(year -> {
                for (Timing timing : timings(year, byMonth)) {
                    credit(timing.place(), flow.signInTerm() * timing.persons(), net);
                    credit(timing.place(), Math.abs(timing.persons()), gross);
                }
                markCountedZeros(year, byMonth, nothingCounted);
            });
        }
        Account account = account(component);
        var shares = new double[places.size()];
        Arrays.setAll(shares, index -> {
            int place = places.place(index);
            double registered = places.sum(index, region -> account.sum(account.registered(), region));
            double all = gross[place] + Math.abs(registered - net[place]);
            return all > NOTHING ? gross[place] / all : nothingCounted[place] ? 1 : 0;
        });
        return shares;
    }

    /** The regions' cases from the source that gives regions, and the rest of the country's from that of its total or months. */
    private List<Timing> timings(ObservedYear year, boolean byMonth) {
        SourceYear regional = year.breakdowns().getOrDefault(Breakdown.REGION, year.total());
        SourceYear national = byMonth ? year.breakdowns().getOrDefault(Breakdown.MONTH, year.total()) : year.total();
        boolean monthsAgree = regional.source().equals(national.source());
        List<Timing> timings = new ArrayList<>();
        double rest = 0;
        for (Timing timing : national.timings()) {
            rest += !byMonth || timing.toMonth() - timing.fromMonth() == 1 ? timing.persons() : 0;
        }
        for (Timing timing : regional.timings()) {
            if (!byMonth || (monthsAgree && timing.toMonth() - timing.fromMonth() == 1)) {
                timings.add(timing);
                rest -= timing.persons();
            }
        }
        timings.add(new Timing(regions.total(), 0, 12, rest));
        return timings;
    }

    /** A place with no events has a counted zero, if the source covers it and says where the others took place. */
    private void markCountedZeros(ObservedYear year, boolean byMonth, boolean[] counted) {
        for (int place = 0;
                place < counted.length && year.isCovered() && (!byMonth || year.states(Breakdown.MONTH));
                place++) {
            counted[place] |= (isCountry(place) || year.states(Breakdown.REGION))
                    && Arrays.stream(regions.members(place))
                            .allMatch(region -> year.total().regions()[region]);
        }
    }

    /** Adds to every place that holds all of the stated one. */
    private void credit(int stated, double amount, double[] byPlace) {
        int[] members = regions.members(stated);
        int narrowest = regions.withMembers(members);
        for (int place = narrowest;
                place != Regions.NO_PLACE && place != regions.total();
                place = regions.parent(place)) {
            byPlace[place] += amount;
        }
        for (int area : regions.areas()) {
            if (area != narrowest
                    && regions.parent(area) == Regions.NO_PLACE
                    && Arrays.stream(members)
                            .allMatch(region -> Arrays.binarySearch(regions.members(area), region) >= 0)) {
                byPlace[area] += amount;
            }
        }
        byPlace[regions.total()] += amount;
    }

    private boolean isCountry(int place) {
        return regions.members(place).length == regions.count();
    }

    private Account account(Component component) {
        return Objects.requireNonNull(output.accounts().get(component));
    }

    private static double[] inTenths(double[] shares) {
        return Arrays.stream(shares)
                .map(share -> Math.rint(TENTHS * share) / TENTHS)
                .toArray();
    }
}
