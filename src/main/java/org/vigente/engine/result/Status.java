package org.vigente.engine.result;

import java.util.Locale;

/** How far a figure rests on observation, from most to least. */
public enum Status {
    ESTIMATE,
    /** Partly observed. */
    NOWCAST,
    /** A gap between observed periods, filled from the model. */
    IMPUTED,
    PROJECTION;

    private final String label = name().toLowerCase(Locale.ROOT);

    public String label() {
        return label;
    }

    /** The status of a figure that rests on two others. */
    public Status with(Status other) {
        if (this == other) {
            return this;
        }
        return this == IMPUTED || other == IMPUTED ? IMPUTED : NOWCAST;
    }
}
