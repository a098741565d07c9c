package org.vigente.engine.stage.calibration.crossings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.migration.CrossingCalibration;
import org.vigente.engine.demography.migration.MigrationTotal;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.stage.calibration.national.MethodFindings;
import org.vigente.engine.stage.calibration.national.NationalCensus;
import org.vigente.engine.stage.calibration.national.NationalEvents;
import org.vigente.engine.stage.calibration.national.YearlySeries;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Study;

/** Turns net border crossings into net migrants, for the years that no count of migrants covers. */
public final class MigrantsFromCrossings {
    private static final String COMPONENT = "net_international";
    private static final List<Flow> FLOWS = List.of(Flow.IMMIGRANTS, Flow.EMIGRANTS);

    /** Births, deaths and crossings must each be known for this much of the time between two censuses. */
    private static final double LEAST_COVERED = 0.8;

    private final Study study;
    private final List<BorderCrossings> travellers;
    private final List<NationalCensus> censuses;

    /** Net crossings and true net migration over so many years. */
    private record Comparison(double crossings, double migrants, double years) {}

    public MigrantsFromCrossings(Study study) {
        this.study = study;
        travellers = study.sources(Kind.CROSSINGS).stream()
                .map(use -> new BorderCrossings(use, study))
                .toList();
        censuses = travellers.isEmpty() || study.benchmarks().isEmpty() ? List.of() : NationalCensus.allOf(study);
    }

    public NavigableMap<Integer, BorderBalance> balances(Evidence evidence, Steps steps) {
        return BorderBalance.byYear(travellers, evidence, steps);
    }

    /** With the crossings applied where there is a scale for them. Censuses give one only if {@code byCensuses}. */
    public Evidence apply(
            Evidence evidence, NavigableMap<Integer, BorderBalance> balances, boolean byCensuses, StepNotes notes) {
        NavigableMap<Integer, ObservedYear> in = new TreeMap<>(evidence.years(Flow.IMMIGRANTS));
        NavigableMap<Integer, ObservedYear> out = new TreeMap<>(evidence.years(Flow.EMIGRANTS));
        for (BorderCrossings source : travellers) {
            NavigableMap<Integer, BorderBalance> own = new TreeMap<>(balances);
            own.values().removeIf(balance -> !balance.travellers().equals(source));
            var findings = new MethodFindings(notes, source.use.source(), COMPONENT, "crossings");
            Map<Integer, Double> fixed = outsideTotals(source, own, findings);
            CrossingCalibration fit = source.scale.isPresent()
                    ? new CrossingCalibration(true, source.scale.getAsDouble(), 0, 0)
                    : calibrate(evidence, source, own, fixed, byCensuses, findings);
            own.forEach((year, balance) -> {
                boolean wanted = !isCounted(evidence, year);
                boolean applied = wanted && (fixed.containsKey(year) || (fit.calibrated() && balance.usable()));
                findings.record("net_crossings", year, balance.net(), applied);
                if (applied) {
                    double net = fixed.getOrDefault(year, fit.migration(balance.net(), balance.length()));
                    double margin =
                            fixed.containsKey(year) ? 0 : MethodFindings.NORMAL_95 * fit.residual() * balance.length();
                    findings.record("net_migrants", year, net, net - margin, net + margin, true);
                    in.put(year, source.share(year, Math.max(0, net), balance.months()));
                    out.put(year, source.share(year, Math.max(0, -net), balance.months()));
                } else if (wanted) {
                    Message cause = Message.of(
                            fit.calibrated() ? "stage.crossings-without-season" : "stage.crossings-uncalibrated");
                    notes.warn(
                            "crossings-not-applied",
                            Message.of("stage.crossings-not-applied", source.use.source(), StepNotes.YEARS, cause),
                            year);
                }
            });
        }
        return evidence.with(Flow.IMMIGRANTS, in).with(Flow.EMIGRANTS, out);
    }

    private static Map<Integer, Double> outsideTotals(
            BorderCrossings source, NavigableMap<Integer, BorderBalance> balances, MethodFindings findings) {
        Map<Integer, Double> fixed = new HashMap<>();
        for (BorderCrossings.Total total : source.totals) {
            int first = total.period().firstYear();
            double[] series = balances.subMap(first, total.period().lastYear() + 1).values().stream()
                    .filter(balance -> balance.length() == 1)
                    .mapToDouble(BorderBalance::net)
                    .toArray();
            if (12 * series.length == total.period().months()) {
                double[] shared = MigrationTotal.shareAmongYears(total.migrants(), series);
                for (int i = 0; i < shared.length; i++) {
                    fixed.put(first + i, shared[i]);
                }
            } else if (!balances.isEmpty()) {
                findings.warn(
                        "total-not-applied",
                        Message.of("stage.total-not-applied", total.period(), source.use.source()));
            }
        }
        return fixed;
    }

    private CrossingCalibration calibrate(
            Evidence evidence,
            BorderCrossings source,
            NavigableMap<Integer, BorderBalance> balances,
            Map<Integer, Double> fixed,
            boolean byCensuses,
            MethodFindings findings) {
        List<Comparison> known = new ArrayList<>();
        balances.forEach((year, balance) -> {
            if (balance.length() == 1
                    && FLOWS.stream()
                            .allMatch(flow -> evidence.year(flow, year)
                                    .filter(ObservedYear::seesAll)
                                    .isPresent())) {
                known.add(new Comparison(balance.net(), counted(evidence, year), 1));
            }
        });
        for (BorderCrossings.Total total : source.totals) {
            int first = total.period().firstYear();
            if (fixed.containsKey(first)) {
                double[] nets = balances.subMap(first, total.period().lastYear() + 1).values().stream()
                        .mapToDouble(BorderBalance::net)
                        .toArray();
                known.add(new Comparison(Sums.of(nets), total.migrants(), nets.length));
            }
        }
        for (int i = 1; byCensuses && i < censuses.size(); i++) {
            between(censuses.get(i - 1), censuses.get(i), evidence, balances, fixed)
                    .ifPresent(known::add);
        }
        CrossingCalibration fit = CrossingCalibration.fit(
                known.stream().mapToDouble(Comparison::crossings).toArray(),
                known.stream().mapToDouble(Comparison::migrants).toArray(),
                known.stream().mapToDouble(Comparison::years).toArray());
        if (fit.calibrated()) {
            var period = new Period(12 * balances.firstKey(), 12 * (balances.lastKey() - balances.firstKey() + 1));
            double margin = MethodFindings.NORMAL_95 * fit.residual();
            findings.record("scale", period, fit.scale(), true);
            findings.record("drift", period, fit.drift(), fit.drift() - margin, fit.drift() + margin, true);
        }
        return fit;
    }

    /** The growth that births, deaths and known migration leave unexplained, against the crossings of the other years. */
    private Optional<Comparison> between(
            NationalCensus first,
            NationalCensus second,
            Evidence evidence,
            NavigableMap<Integer, BorderBalance> balances,
            Map<Integer, Double> fixed) {
        double migrants = second.total()
                - first.total()
                - events(Flow.BIRTHS, first, second, evidence)
                + events(Flow.DEATHS, first, second, evidence);
        double crossings = 0;
        double open = 0;
        double covered = 0;
        for (int year = first.date().getYear(); year <= second.date().getYear(); year++) {
            double share = first.overlap(second, year, year + 1);
            BorderBalance balance = balances.get(year);
            if (isCounted(evidence, year) || fixed.containsKey(year)) {
                migrants -=
                        share * (isCounted(evidence, year) ? counted(evidence, year) : fixed.getOrDefault(year, 0.0));
            } else {
                open += share;
                covered += balance != null && balance.usable() ? share : 0;
                crossings += balance != null && balance.usable() ? share * balance.net() / balance.length() : 0;
            }
        }
        return Double.isFinite(migrants) && open >= 1 && covered >= LEAST_COVERED * open
                ? Optional.of(new Comparison(crossings * open / covered, migrants, open))
                : Optional.empty();
    }

    /** Corrected, with a missing month on the line between the same month of other years; NaN if too many are. */
    private double events(Flow flow, NationalCensus first, NationalCensus second, Evidence evidence) {
        var months = new YearlySeries[12];
        Arrays.setAll(months, month -> new YearlySeries());
        Set<Integer> seen = new HashSet<>();
        evidence.years(flow)
                .subMap(first.date().getYear(), second.date().getYear() + 1)
                .forEach((year, observed) -> {
                    double[] counts = NationalEvents.byMonth(observed);
                    double inflation = NationalEvents.inflation(observed, study.regions());
                    for (int month = 0; month < 12; month++) {
                        if (NationalEvents.isSeen(observed, month)) {
                            months[month].put(year, inflation * counts[month]);
                            seen.add(12 * year + month);
                        }
                    }
                });
        double sum = 0;
        double covered = 0;
        for (int month = 12 * first.date().getYear(); month < 12 * second.time(); month++) {
            double share = first.overlap(second, month / 12.0, (month + 1) / 12.0);
            sum += months[month % 12].isEmpty() ? Double.NaN : share * months[month % 12].at(month / 12);
            covered += seen.contains(month) ? share / 12 : 0;
        }
        return covered >= LEAST_COVERED * (second.time() - first.time()) ? sum : Double.NaN;
    }

    private static boolean isCounted(Evidence evidence, int year) {
        return FLOWS.stream()
                .anyMatch(flow -> evidence.year(flow, year)
                        .filter(ObservedYear::isCovered)
                        .isPresent());
    }

    private static double counted(Evidence evidence, int year) {
        double net = 0;
        for (Flow flow : FLOWS) {
            net += flow.sign()
                    * evidence.year(flow, year).map(NationalEvents::total).orElse(0.0);
        }
        return net;
    }
}
