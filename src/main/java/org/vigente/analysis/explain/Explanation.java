package org.vigente.analysis.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.vigente.engine.core.Message;

/**
 * The change of a figure between two versions, split into causes that add up to it.
 *
 * @param summary the same in a sentence or two
 */
public record Explanation(
        int from,
        int to,
        ExplainedFigure figure,
        double before,
        double after,
        double change,
        List<Cause> causes,
        Message summary) {
    /** The cause that holds those too small to show. */
    public static final String OTHER = "other";

    private static final int CAUSES_IN_SUMMARY = 3;

    /**
     * What one changed input did.
     *
     * @param cause the name of the source or of the study's section, or {@code methods}
     * @param estimates the part that comes from a different population at the end of the observed years
     * @param projection the part that comes from different rates after them
     * @param changed the periods or keys that differ
     */
    public record Cause(
            String cause, String type, double persons, double estimates, double projection, List<Message> changed) {
        /** The name of the cause that an upgrade brings, whose type is {@link #ENGINE}. */
        public static final String METHODS = "methods";

        public static final String ENGINE = "engine";
    }

    public static Explanation of(
            int from, int to, ExplainedFigure figure, double before, double after, List<Cause> causes) {
        double change = after - before;
        Message size = Math.abs(change) < 0.005
                ? Message.of("explain.same", from)
                : Message.of(change > 0 ? "explain.more" : "explain.fewer", persons(Math.abs(change)), from);
        Message summary = Message.of("explain.summary", to, figure.describe(), after, size);
        List<Message> reasons = reasons(causes);
        if (!reasons.isEmpty()) {
            summary = Message.of("explain.with-reasons", summary, Message.joined("; ", reasons));
        }
        return new Explanation(from, to, figure, before, after, change, causes, summary);
    }

    private static List<Message> reasons(List<Cause> causes) {
        List<Cause> largest = causes.stream()
                .filter(cause -> Math.abs(cause.persons) >= 0.005)
                .sorted(Comparator.comparingDouble(cause -> -Math.abs(cause.persons)))
                .toList();
        List<Message> clauses = new ArrayList<>();
        double rest = 0;
        for (Cause cause : largest) {
            if (clauses.size() < CAUSES_IN_SUMMARY) {
                clauses.add(effect(subject(cause, clauses.isEmpty()), cause.persons));
            } else {
                rest += cause.persons;
            }
        }
        if (rest != 0) {
            clauses.add(effect(Message.of("explain.everything-else"), rest));
        }
        return clauses;
    }

    private static Message subject(Cause cause, boolean opens) {
        return switch (cause.type) {
            case ChangedInput.SOURCE ->
                Message.of(
                        opens ? "explain.source.opening" : "explain.source",
                        cause.changed.isEmpty()
                                ? cause.cause
                                : Message.of("explain.detailed", cause.cause, Message.joined("; ", cause.changed)));
            case OTHER -> Message.of(opens ? "explain.rest.opening" : "explain.rest");
            case ChangedInput.SECTION -> Message.of(opens ? "explain.section.opening" : "explain.section", cause.cause);
            default -> Message.of(opens ? "explain.methods.opening" : "explain.methods");
        };
    }

    private static Message effect(Message subject, double persons) {
        return Message.of(persons > 0 ? "explain.adds" : "explain.takes-away", subject, persons(Math.abs(persons)));
    }

    private static Message persons(double amount) {
        return Message.of(
                amount < 10 && Math.abs(amount - Math.rint(amount)) >= 0.005 ? "explain.fraction" : "explain.whole",
                amount);
    }
}
