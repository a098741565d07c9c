package org.vigente.revision.estimate;

import java.util.Locale;
import org.vigente.demography.projection.Flow;
import org.vigente.revision.assumption.History.Sample;
import org.vigente.revision.step.Notes;

/** Keeps a year that no population could have had, such as one reported as zero, from being projected. */
final class Plausibility {
    /** Crude rates well outside any on record for a whole population. */
    private static final double LOWEST_RATE = 0.0005;

    private static final double HIGHEST_RATE = 0.08;
    /** With fewer events than this at a bound, chance can cross it. */
    private static final double FEWEST_EVENTS = 10;

    private Plausibility() {}

    /** Whether assumptions may be fitted to the year. Its counts stand in the estimates either way. */
    static boolean informsTrends(Flow flow, Sample sample, Notes notes) {
        if (flow != Flow.BIRTHS && flow != Flow.DEATHS) {
            return true;
        }
        double events = sample.counts().sum();
        double persons = sample.exposure().sum();
        boolean tooFew = events < LOWEST_RATE * persons && LOWEST_RATE * persons >= FEWEST_EVENTS;
        boolean tooMany = events > HIGHEST_RATE * persons && HIGHEST_RATE * persons >= FEWEST_EVENTS;
        if (tooFew || tooMany) {
            notes.warn(
                    "implausible-year",
                    "The %s of %s are far too %s for this population. They count as reported, but the projection does not follow them. Check the source's file or events."
                            .formatted(flow.name().toLowerCase(Locale.ROOT), Notes.YEARS, tooFew ? "few" : "many"),
                    sample.year());
        }
        return !tooFew && !tooMany;
    }
}
