package org.vigente.engine.stage.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.migration.ResidualRates;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.demography.projection.Cohorts;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.demography.projection.YearEvents;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.InferredMigration;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.Timeline;

/**
 * Infers migration from successive counts. Each is carried to one about five years later with the births, deaths and
 * international migrants between, and what the later count holds beyond those survivors is the residual.
 */
record Residuals(Study study, Evidence evidence, Scenario main, History history) {
    private static final List<Flow> CARRIED = List.of(Flow.BIRTHS, Flow.DEATHS, Flow.IMMIGRANTS, Flow.EMIGRANTS);
    private static final double USUAL_SPAN = 5;
    private static final double SHORTEST_SPAN = 0.9;
    private static final double HALF_LIFE = 8;

    /** Spans are pooled that end no more than so many years before the last. */
    private static final double YEARS_POOLED = 12;

    private static final int MOST_SPANS = 6;

    /** Above this age a residual is mostly an error in deaths or in ages. */
    private static final int OLDEST_MIGRANT = 65;

    /** As shares of the population: a country's usual yearly net migration, and the error of a count's coverage. */
    private static final double USUAL_MIGRATION = 0.0025;

    private static final double CENSUS_ERROR = 0.02;
    private static final double SAME_SOURCE_ERROR = 0.003;

    private record CountSpan(PopulationCount from, PopulationCount to, double years, double weight) {}

    /** The residual's own cohorts, on their way from one count to the next. */
    private static final class Survivors {
        private final CountSpan span;
        private final Grid first;
        private final Grid last;
        private Cohorts cohorts;

        /** The first count, grown older with nobody dying or moving. */
        private Cohorts opening;

        private double elapsed;

        Survivors(CountSpan span, Grid base, Timeline timeline) {
            this.span = span;
            first = span.from().on(base);
            last = span.to().on(base);
            elapsed = timeline.elapsed(span.from().at().position());
            cohorts = Cohorts.of(first, elapsed);
            opening = cohorts.copy();
        }
    }

    /** The calendar years whose events are read. */
    static IntStream yearsRead(List<PopulationCount> counts) {
        return IntStream.rangeClosed(
                counts.get(0).at().year(), counts.get(counts.size() - 1).at().year());
    }

    Optional<InferredMigration> infer(List<PopulationCount> counts, Grid base) {
        List<PopulationCount> regional = study.regions().count() == 1
                ? List.of()
                : counts.stream()
                        .filter(count -> count.statesEveryRegion(study.regions()))
                        .toList();
        List<CountSpan> regionalSpans = spans(regional);
        boolean byRegion = !regionalSpans.isEmpty();
        List<CountSpan> spans = byRegion ? regionalSpans : spans(counts);
        if (spans.isEmpty()) {
            return Optional.empty();
        }
        Timeline timeline = study.timeline();
        CountSpan latest = spans.get(0);
        Anchor start = spans.stream()
                .map(span -> span.from().at())
                .min(Comparator.comparingDouble(at -> at.time(timeline)))
                .orElseThrow();
        double weights = Sums.of(spans.stream().mapToDouble(CountSpan::weight).toArray());
        double worth = (latest.to().at().time(timeline) - start.time(timeline)) / USUAL_SPAN;
        ResidualRates rates = ResidualRates.none(base.regions(), base.ages());
        double residual = 0;
        double trusts = 0;
        double believed = 0;
        for (Survivors carried :
                carry(spans, base, start.year(), latest.to().at().year())) {
            CountSpan span = carried.span;
            Grid survivors = carried.cohorts.byAge(carried.elapsed);
            Grid counted = span.to().on(survivors);
            if (byRegion) {
                rates.add(
                        carried.opening.byAge(carried.elapsed),
                        survivors,
                        counted,
                        span.years(),
                        span.weight() / weights,
                        worth);
            }
            double trust = span.weight() * credibility(span);
            residual += trust * nationalResidual(survivors, counted, span.years());
            trusts += trust;
            believed = Math.max(believed, credibility(span));
        }
        Grid people = latest.to().on(base);
        return Optional.of(new InferredMigration(
                start.year(),
                latest.to().at().year(),
                byRegion
                        ? Optional.of(new InferredMigration.Internal(rates, rates.firstYearByRegion(people)))
                        : Optional.empty(),
                residual / trusts,
                believed * residual / trusts,
                people));
    }

    /** The latest first. Each count is paired with the one nearest to five years before it. */
    private List<CountSpan> spans(List<PopulationCount> counts) {
        List<CountSpan> spans = new ArrayList<>();
        ToDoubleFunction<PopulationCount> time = count -> count.at().time(study.timeline());
        for (int i = counts.size() - 1; i > 0 && spans.size() < MOST_SPANS; i--) {
            PopulationCount to = counts.get(i);
            double end = time.applyAsDouble(to);
            double age = time.applyAsDouble(counts.get(counts.size() - 1)) - end;
            PopulationCount from = Collections.min(
                    counts.subList(0, i),
                    Comparator.comparingDouble(count -> Math.abs(end - time.applyAsDouble(count) - USUAL_SPAN)));
            double years = end - time.applyAsDouble(from);
            boolean adds = spans.isEmpty()
                    || (years > USUAL_SPAN - 1
                            && time.applyAsDouble(spans.get(spans.size() - 1).to()) - end >= SHORTEST_SPAN);
            if (years >= SHORTEST_SPAN && age <= YEARS_POOLED && adds) {
                spans.add(new CountSpan(from, to, years, Summaries.recency(age, HALF_LIFE)));
            }
        }
        return spans;
    }

    /** A year's events are estimated once, for all the spans that it lies in. */
    private List<Survivors> carry(List<CountSpan> spans, Grid base, int firstYear, int lastYear) {
        Timeline timeline = study.timeline();
        double reference = timeline.reference();
        List<Survivors> all =
                spans.stream().map(span -> new Survivors(span, base, timeline)).toList();
        for (int year = firstYear; year <= lastYear; year++) {
            List<YearEvents> events = List.of();
            for (Survivors carried : all) {
                Anchor from = carried.span.from().at();
                Anchor to = carried.span.to().at();
                double start = year == from.year() ? from.position() : 0;
                double end = year == to.year() ? to.position() : 1;
                if (year < from.year() || year > to.year()) {
                    continue;
                }
                events = events.isEmpty() ? events(year, carried) : events;
                var unused = new Balance(base.regions());
                carried.cohorts.carry(events, start, Math.min(end, reference), reference, unused);
                if (start <= reference && reference <= end) {
                    carried.cohorts = carried.cohorts.pastReferenceDate();
                    carried.opening = carried.opening.pastReferenceDate();
                }
                carried.cohorts.carry(events, Math.max(start, reference), end, reference, unused);
                carried.elapsed = end == reference ? 0 : timeline.elapsed(end);
            }
        }
        return all;
    }

    private List<YearEvents> events(int year, Survivors carried) {
        Anchor from = carried.span.from().at();
        double progress = Summaries.clamp((year + 0.5 - from.year() - from.position()) / carried.span.years(), 0, 1);
        Grid exposure = carried.first.copy().scale(1 - progress).add(carried.last, progress);
        // Whatever there is to say of these years is said where they are estimated.
        var model = new Expectations(study, evidence, main, history, year, new StepNotes());
        return CARRIED.stream()
                .map(flow -> YearFlows.estimate(flow, model, exposure, true).events())
                .toList();
    }

    /** Without those born in the span, whose residual is mostly an omission of births or of children. */
    private static double nationalResidual(Grid survivors, Grid counted, double years) {
        int to = Math.min(OLDEST_MIGRANT, survivors.ages() - 1);
        int from = Math.min(to, (int) Math.round(years));
        double residual = 0;
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            residual += Sums.of(counted.national(sex), from, to) - Sums.of(survivors.national(sex), from, to);
        }
        return residual / years;
    }

    /** Migration's share of the residual's variance, the rest being the two counts' coverage. */
    private static double credibility(CountSpan span) {
        String source = span.from().source();
        double error = !source.isEmpty() && source.equals(span.to().source()) ? SAME_SOURCE_ERROR : CENSUS_ERROR;
        double migration = USUAL_MIGRATION * span.years();
        return migration * migration / (migration * migration + 2 * error * error);
    }
}
