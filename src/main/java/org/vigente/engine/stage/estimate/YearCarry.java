package org.vigente.engine.stage.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Cores;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.demography.projection.Balance.Term;
import org.vigente.engine.demography.projection.Closure;
import org.vigente.engine.demography.projection.Cohorts;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.demography.projection.YearEvents;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.result.Status;
import org.vigente.engine.stage.estimate.YearOutput.Stock;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.Timeline;

/** Takes the cohorts through the rest of one calendar year, stopping at the reference date and at any census. */
final class YearCarry {
    /** Less than this many persons taken from neighbouring cohorts is the mere effect of sharing out ages. */
    private static final double REPORTED_SHORTFALL = 0.5;

    private final Study study;
    private final Timeline timeline;
    private final CarriedState state;
    private final YearFlows flows;
    private final List<YearEvents> events;
    private final List<Matched> censuses;
    private Cohorts cohorts;
    private Balance running;
    private @Nullable Status status;
    private boolean opened;
    private @Nullable Stock stock;
    private @Nullable Grid atReference;
    private double borrowed;

    /**
     * The population at a moment, with the flows since it was last published.
     *
     * @param status that of those flows, once there are any
     * @param opened whether a population has been published yet
     */
    record CarriedState(
            Anchor at,
            Cohorts cohorts,
            Balance running,
            @Nullable Status status,
            boolean opened,
            History history,
            Digest key) {}

    /** A census whose closure error is known. */
    record Matched(Anchor at, Closure closure, Digest key) {}

    /**
     * The year's end, with the cohorts as they stood at the position asked for.
     *
     * @param flows kept only where the year will be carried again, since they are half of its memory
     */
    record Carried(
            CarriedState next,
            @Nullable YearFlows flows,
            YearOutput output,
            @Nullable Cohorts probed) {
        Carried withoutFlows() {
            return new Carried(next, null, output, probed);
        }
    }

    YearCarry(Study study, CarriedState state, YearFlows flows, List<Matched> censuses) {
        this.study = study;
        this.timeline = study.timeline();
        this.state = state;
        this.flows = flows;
        this.events = flows.events();
        this.censuses = censuses;
        this.cohorts = state.cohorts().copy();
        this.running = state.running().plus(new Balance(study.regions().count()));
        this.status = state.status();
        this.opened = state.opened();
    }

    Carried run(Expectations model, @Nullable Anchor probe, Digest key) {
        int year = state.at().year();
        double start = state.at().position();
        double reference = timeline.reference();
        Grid first = cohorts.byAge(timeline.elapsed(start));
        if (start > reference) {
            publishBeforeCensus(start);
        }
        SortedSet<Double> cuts = new TreeSet<>(List.of(reference, 1.0));
        censuses.stream()
                .filter(census -> census.at().year() == year)
                .forEach(census -> cuts.add(census.at().position()));
        if (probe != null) {
            cuts.add(probe.position());
        }
        Cohorts probed = null;
        double position = start;
        for (double cut : cuts.tailSet(start)) {
            carry(position, cut);
            position = cut;
            probed = probe != null && cut == probe.position() ? cohorts.copy() : probed;
            if (cut == reference) {
                publish(cohorts.byAge(1));
            }
        }
        Grid last = cohorts.byAge(1 - reference);
        Grid middle = atReference == null ? first : atReference;
        Grid lived = start > 0 ? flows.expectedExposure() : lived(first, middle, last);
        if (borrowed >= REPORTED_SHORTFALL) {
            model.notes().warn("exits-exceed-cohort", Message.of("stage.exits-exceed-cohort", StepNotes.YEARS), year);
        }
        History history = flows.extend(state.history(), model.evidence(), study.regions(), lived, model.notes());
        var output =
                new YearOutput(year, key, stock, flows.accounts(), rates(lived), firstOfMonth(first, middle, last));
        return new Carried(
                new CarriedState(new Anchor(year + 1, 0), cohorts, running, status, opened, history, key),
                flows,
                output,
                probed);
    }

    private void carry(double from, double to) {
        if (to <= from) {
            return;
        }
        double before = running.borrowed();
        cohorts.carry(events, from, to, timeline.reference(), running);
        borrowed += running.borrowed() - before;
        double since = timeline.time(flows.year(), from);
        double until = timeline.time(flows.year(), to);
        boolean enclosed = false;
        for (Matched census : censuses) {
            census.closure().apply(cohorts, since, until, running);
            enclosed |= until <= census.closure().time();
        }
        for (int month = (int) (12 * from + 1e-9); month < 12 * to - 1e-9; month++) {
            for (Flow flow : List.of(Flow.BIRTHS, Flow.DEATHS)) {
                Status seen = flows.of(flow).account().periods().get(month);
                seen = enclosed && seen == Status.PROJECTION ? Status.IMPUTED : seen;
                status = status == null ? seen : status.with(seen);
            }
        }
    }

    private void publish(Grid population) {
        atReference = population;
        cohorts = Cohorts.startingFrom(population);
        if (timeline.publishes(flows.year())) {
            Status reached = status == null || !opened ? Status.ESTIMATE : status;
            stock = new Stock(population.grouped(timeline.step()), reached, opened ? running : null);
            running = new Balance(population.regions());
            status = null;
            opened = true;
        }
    }

    /** A census after the reference date is moved back to it. The census itself stands, by an adjustment. */
    private void publishBeforeCensus(double census) {
        Cohorts counted = cohorts.copy();
        double reference = timeline.reference();
        cohorts.carryBack(events, reference, census, reference);
        publish(cohorts.onLastReferenceDate());
        carry(reference, census);
        for (int region = 0; region < study.regions().count(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                running.add(
                        Term.ADJUSTMENT,
                        region,
                        sex,
                        counted.slots().sum(region, sex) - cohorts.slots().sum(region, sex));
            }
        }
        cohorts = counted;
    }

    /** The person-years of a population that runs straight from the year's start to the reference date, and on to its end. */
    private Grid lived(Grid first, Grid middle, Grid last) {
        double reference = timeline.reference();
        var lived = new Grid(first.regions(), first.ages());
        Cores.forSpans(lived.regions(), (from, end) -> {
            for (int i = lived.offset(from, 0); i < lived.offset(end, 0); i++) {
                lived.values()[i] = middle.values()[i] * 0.5
                        + reference / 2 * first.values()[i]
                        + (1 - reference) / 2 * last.values()[i];
            }
        });
        return lived;
    }

    private RateSummary rates(Grid lived) {
        return RateSummary.ofCounts(
                study,
                flows.of(Flow.BIRTHS).events().counts(),
                flows.exposureOf(Flow.BIRTHS, lived),
                flows.of(Flow.DEATHS).events().counts(),
                flows.exposureOf(Flow.DEATHS, lived));
    }

    /** From the reference date by each month's events, with any adjustment spread evenly on its side of that date. */
    private double[] firstOfMonth(Grid first, Grid middle, Grid last) {
        double reference = timeline.reference();
        double start = state.at().position();
        var population = new double[12 * first.regions()];
        double[] untilStart = sharesUntil(start);
        var untilMonth = new double[13][];
        Arrays.setAll(untilMonth, month -> sharesUntil(month / 12.0));
        Cores.forEach(first.regions(), region -> {
            var net = new double[events.size()];
            for (int i = 0; i < net.length; i++) {
                net[i] = events.get(i).flow().sign() * events.get(i).counts().sum(region);
            }
            double known = middle.sum(region);
            double before =
                    start < reference ? (first.sum(region) - known - change(net, untilStart)) / (start - reference) : 0;
            double after =
                    reference < 1 ? (last.sum(region) - known - change(net, untilMonth[12])) / (1 - reference) : 0;
            for (int month = 0; month < 12; month++) {
                double position = month / 12.0;
                double adjustment = (position - reference) * (position < reference ? before : after);
                population[12 * region + month] = Math.max(0, known + change(net, untilMonth[month]) + adjustment);
            }
        });
        return population;
    }

    /** Each flow's share of its year from the reference date to a position, negative if that comes first. */
    private double[] sharesUntil(double position) {
        double reference = timeline.reference();
        return events.stream()
                .mapToDouble(flow -> flow.shareBetween(reference, position) - flow.shareBetween(position, reference))
                .toArray();
    }

    private static double change(double[] net, double[] shares) {
        double change = 0;
        for (int flow = 0; flow < net.length; flow++) {
            change += net[flow] * shares[flow];
        }
        return change;
    }
}
