package org.vigente.engine.stage.estimate;

import java.util.List;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.step.StepNotes;

/** Keeps a year that no population could have had, such as one reported as zero, from being projected. */
final class Plausibility {
    /** Crude rates well outside any on record for a whole population. */
    private static final double LOWEST_RATE = 0.0005;

    private static final double HIGHEST_RATE = 0.08;
    /** With fewer events than this at a bound, chance can cross it. */
    private static final double FEWEST_EVENTS = 10;

    private Plausibility() {}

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
