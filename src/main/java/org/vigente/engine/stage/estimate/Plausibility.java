package org.vigente.engine.stage.estimate;

import java.util.Arrays;
import java.util.List;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.OldAgeRates;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.step.StepNotes;

/** Finds the years that no population could have had, such as one reported as zero, and keeps them from being projected unnoticed. */
final class Plausibility {
    /** Crude rates well outside any on record for a whole population. */
    private static final double LOWEST_RATE = 0.0005;

    private static final double HIGHEST_RATE = 0.08;
    /** With fewer events than this at a bound, chance can cross it. */
    private static final double FEWEST_EVENTS = 10;

    /** Life tables that add this share to a year's deaths, beyond chance, make the projection jump. */
    private static final double MOST_DEATHS_ADDED = 0.03;

    private static final double CHANCE_DEVIATIONS = 3;
    private static final int OLD_AGE = 50;

    private Plausibility() {}

    /** Warns of a year whose deaths are so few in old age that {@link OldAgeRates} does not believe them. */
    static void checkOldAges(Sample deaths, StepNotes notes) {
        double implied = 0;
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            double[] counts = atLeastZero(deaths.nationalCounts(sex));
            double[] lived = atLeastZero(deaths.nationalExposure(sex));
            double[] rates = OldAgeRates.close(counts, lived);
            for (int age = 0; age < rates.length; age++) {
                implied += age < OLD_AGE ? counts[age] : rates[age] * lived[age];
            }
        }
        double added = implied - deaths.total();
        if (added > MOST_DEATHS_ADDED * deaths.total()
                && added * deaths.covered() > CHANCE_DEVIATIONS * Math.sqrt(implied * deaths.covered())) {
            notes.warn("few-old-deaths", Message.of("stage.few-old-deaths", StepNotes.YEARS), deaths.year());
        }
    }

    private static double[] atLeastZero(double[] figures) {
        return Arrays.stream(figures).map(figure -> Math.max(0, figure)).toArray();
    }

    /** Whether assumptions may be fitted to the year: it is possible, or there is nothing better to go by. */
    static boolean informsTrends(Flow flow, Sample sample, History history, StepNotes notes) {
        if ((flow != Flow.BIRTHS && flow != Flow.DEATHS) || isPossible(sample)) {
            return true;
        }
        List<Sample> earlier = history.samples(flow);
        boolean followed = earlier.isEmpty() || !isPossible(earlier.get(earlier.size() - 1));
        boolean few = sample.total() < LOWEST_RATE * sample.exposure().sum();
        notes.warn(
                "implausible-year",
                Message.of(
                        "stage.implausible-year",
                        Evidence.kindOf(flow),
                        StepNotes.YEARS,
                        Message.of(few ? "stage.too-few" : "stage.too-many"),
                        Message.of(followed ? "stage.followed" : "stage.not-followed")),
                sample.year());
        return followed;
    }

    private static boolean isPossible(Sample sample) {
        double events = sample.total();
        double lived = sample.exposure().sum();
        double fewest = LOWEST_RATE * lived;
        double most = HIGHEST_RATE * lived;
        return (events >= fewest || fewest < FEWEST_EVENTS) && (events <= most || most < FEWEST_EVENTS);
    }
}
