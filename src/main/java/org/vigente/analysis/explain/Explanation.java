package org.vigente.analysis.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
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
    private static final int SETTINGS_IN_SUMMARY = 4;

    /**
     * What one changed input did.
     *
     * @param cause the name of the source or of the study's section, or {@code methods}
     * @param estimates the part that comes from a different population at the end of the observed years
     * @param projection the part that comes from different rates after them
     * @param changed the periods or keys that differ
     * @param settings those keys, with their old and new values
     */
    public record Cause(
            String cause,
            String type,
            double persons,
            double estimates,
            double projection,
            List<Message> changed,
            List<SettingChange> settings) {
        /** The name of the cause that an upgrade brings, whose type is {@link #ENGINE}. */
        public static final String METHODS = "methods";

        public static final String ENGINE = "engine";

        public Cause(
                String cause, String type, double persons, double estimates, double projection, List<Message> changed) {
            this(cause, type, persons, estimates, projection, changed, List.of());
        }
    }

    public static Explanation of(
            int from, int to, ExplainedFigure figure, double before, double after, List<Cause> causes) {
        double change = after - before;
        int decimals = decimals(change, causes);
        Message size = RoundedParts.nearest(change, decimals) == 0
                ? Message.of("explain.same", from)
                : Message.of(change > 0 ? "explain.more" : "explain.fewer", persons(change, decimals), from);
        Message summary = Message.of("explain.summary", to, figure.describe(), after, size);
        List<Message> reasons = reasons(causes, change, decimals);
        if (!reasons.isEmpty()) {
            summary = Message.of("explain.with-reasons", summary, Message.joined("; ", reasons));
        }
        return new Explanation(from, to, figure, before, after, change, causes, summary);
    }

    /** Whole persons, unless the change is so small that its fractions matter. */
    private static int decimals(double change, List<Cause> causes) {
        boolean whole = DoubleStream.concat(
                        DoubleStream.of(change), causes.stream().mapToDouble(Cause::persons))
                .allMatch(amount -> Math.abs(amount - Math.rint(amount)) < 0.005);
        return whole || Math.abs(change) >= 10 ? 0 : 2;
    }

    /** The largest causes and then the rest, rounded so that a reader who adds them gets the change. */
    private static List<Message> reasons(List<Cause> causes, double change, int decimals) {
        List<Cause> largest = causes.stream()
                .sorted(Comparator.comparingDouble(cause -> -Math.abs(cause.persons)))
                .toList();
        var parts = new double[CAUSES_IN_SUMMARY + 1];
        for (int i = 0; i < largest.size(); i++) {
            parts[Math.min(i, CAUSES_IN_SUMMARY)] += largest.get(i).persons;
        }
        double[] rounded = RoundedParts.of(parts, change, decimals);
        List<Message> clauses = new ArrayList<>();
        for (int i = 0; i < Math.min(rounded.length, largest.size()); i++) {
            if (rounded[i] != 0) {
                Message subject = i < CAUSES_IN_SUMMARY
                        ? subject(largest.get(i), clauses.isEmpty())
                        : Message.of(clauses.isEmpty() ? "explain.rest.opening" : "explain.everything-else");
                clauses.add(Message.of(
                        rounded[i] > 0 ? "explain.adds" : "explain.takes-away",
                        subject,
                        persons(rounded[i], decimals)));
            }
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
            case ChangedInput.SECTION ->
                withValues(
                        Message.of(opens ? "explain.section.opening" : "explain.section", cause.cause), cause.settings);
            default -> Message.of(opens ? "explain.methods.opening" : "explain.methods");
        };
    }

    private static Message withValues(Message subject, List<SettingChange> settings) {
        return settings.isEmpty()
                        || settings.size() > SETTINGS_IN_SUMMARY
                        || !settings.stream().allMatch(SettingChange::fitsASentence)
                ? subject
                : Message.of(
                        "explain.detailed",
                        subject,
                        Message.joined(
                                "; ",
                                settings.stream().map(SettingChange::describe).toList()));
    }

    private static Message persons(double amount, int decimals) {
        return Message.of(
                decimals > 0 ? "explain.fraction" : "explain.whole", RoundedParts.nearest(Math.abs(amount), decimals));
    }
}
