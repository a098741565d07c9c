package org.vigente.publication.disclosure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.vigente.analysis.explain.Explanation;
import org.vigente.analysis.explain.Explanation.Cause;

/** An explanation with no small count in it, and none to be had from it by subtraction. */
public final class PublicExplanation {

    private PublicExplanation() {}

    /** Small causes are merged, with the next smallest if need be. Empty if no merging is enough. */
    public static Optional<Explanation> of(Explanation full, int threshold) {
        if (DoubleStream.of(full.before(), full.after(), full.change())
                .anyMatch(figure -> SmallCounts.isSmall(figure, threshold))) {
            return Optional.empty();
        }
        List<Cause> shown = new ArrayList<>();
        var other = new Cause(Explanation.OTHER, Explanation.OTHER, 0, 0, 0, List.of());
        boolean merged = false;
        for (Cause cause : full.causes()) {
            if (isSmall(cause, threshold)) {
                other = sum(other, cause);
                merged = true;
            } else {
                // Which periods changed could say when one event took place.
                shown.add(new Cause(
                        cause.cause(),
                        cause.type(),
                        cause.persons(),
                        cause.estimates(),
                        cause.projection(),
                        List.of()));
            }
        }
        while (isSmall(other, threshold)) {
            Optional<Cause> least = shown.stream().min(Comparator.comparingDouble(cause -> Math.abs(cause.persons())));
            if (least.isEmpty()) {
                return Optional.empty();
            }
            shown.remove(least.get());
            other = sum(other, least.get());
        }
        if (merged) {
            shown.add(other);
        }
        return Optional.of(Explanation.of(full.from(), full.to(), full.figure(), full.before(), full.after(), shown));
    }

    private static boolean isSmall(Cause cause, int threshold) {
        return SmallCounts.isSmall(cause.persons(), threshold) || SmallCounts.isSmall(cause.estimates(), threshold);
    }

    private static Cause sum(Cause first, Cause second) {
        return new Cause(
                Explanation.OTHER,
                Explanation.OTHER,
                first.persons() + second.persons(),
                first.estimates() + second.estimates(),
                first.projection() + second.projection(),
                List.of());
    }
}
