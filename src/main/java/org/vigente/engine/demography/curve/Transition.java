package org.vigente.engine.demography.curve;

import org.vigente.engine.demography.Require;

/** A linear change from one state to another over a span of years. */
public final class Transition {
    private Transition() {}

    /** How far {@code year} is along the span: 0 up to its start, 1 from its end. A span with no length is a step. */
    public static double progress(double year, double from, double to) {
        if (year <= from) {
            return 0;
        }
        return year >= to ? 1 : (year - from) / (to - from);
    }

    /** (1 - progress) from + progress to, entry by entry. */
    public static double[] blend(double[] from, double[] to, double progress) {
        Require.length("quantity.the-final-pattern", to, from.length);
        Require.between("quantity.the-progress-of-a-transition", progress, 0, 1);
        double[] blended = new double[from.length];
        for (int i = 0; i < blended.length; i++) {
            blended[i] = (1 - progress) * from[i] + progress * to[i];
        }
        return blended;
    }
}
