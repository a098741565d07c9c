package org.vigente.analysis.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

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
        String summary) {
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
            String cause, String type, double persons, double estimates, double projection, List<String> changed) {
        /** The name of the cause that an upgrade brings, whose type is {@link #ENGINE}. */
        public static final String METHODS = "methods";

        public static final String ENGINE = "engine";
    }

    public static Explanation of(
            int from, int to, ExplainedFigure figure, double before, double after, List<Cause> causes) {
        double change = after - before;
        String size = Math.abs(change) < 0.005
                ? "the same as in"
                : persons(Math.abs(change)) + (change > 0 ? " more" : " fewer") + " than in";
        String summary = String.format(
                Locale.ROOT, "Version %d puts %s at %,.0f, %s version %d.", to, figure.describe(), after, size, from);
        return new Explanation(from, to, figure, before, after, change, causes, summary + reasons(causes));
    }

    private static String reasons(List<Cause> causes) {
        List<Cause> largest = causes.stream()
                .filter(cause -> Math.abs(cause.persons) >= 0.005)
                .sorted(Comparator.comparingDouble(cause -> -Math.abs(cause.persons)))
                .toList();
        if (largest.isEmpty()) {
            return "";
        }
        List<String> clauses = new ArrayList<>();
        double rest = 0;
        for (Cause cause : largest) {
            if (clauses.size() < CAUSES_IN_SUMMARY) {
                clauses.add(subject(cause) + effect(cause.persons));
            } else {
                rest += cause.persons;
            }
        }
        if (rest != 0) {
            clauses.add("everything else" + effect(rest));
        }
        String text = String.join("; ", clauses);
        return " " + Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".";
    }

    private static String subject(Cause cause) {
        return switch (cause.type) {
            case ChangedInput.SOURCE ->
                "the update from " + cause.cause
                        + (cause.changed.isEmpty() ? "" : " (" + String.join("; ", cause.changed) + ")");
            case OTHER -> "the rest";
            case ChangedInput.SECTION -> "the change to the study's " + cause.cause;
            default -> "the change of methods in the engine";
        };
    }

    private static String effect(double persons) {
        return (persons > 0 ? " adds " : " takes away ") + persons(Math.abs(persons));
    }

    private static String persons(double amount) {
        return String.format(
                Locale.ROOT, amount < 10 && Math.abs(amount - Math.rint(amount)) >= 0.005 ? "%.2f" : "%,.0f", amount);
    }
}
