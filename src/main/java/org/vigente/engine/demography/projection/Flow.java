package org.vigente.engine.demography.projection;

import java.util.Locale;
import org.vigente.engine.demography.projection.Balance.Term;

/** A kind of event that changes a region's population. Each is counted without a sign. */
public enum Flow {
    BIRTHS(Term.BIRTHS, 1),
    DEATHS(Term.DEATHS, -1),
    IMMIGRANTS(Term.NET_INTERNATIONAL, 1),
    EMIGRANTS(Term.NET_INTERNATIONAL, -1),
    MOVES_IN(Term.NET_INTERNAL, 1),
    MOVES_OUT(Term.NET_INTERNAL, -1);

    private final Term term;
    private final int sign;

    Flow(Term term, int sign) {
        this.term = term;
        this.sign = sign;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Term term() {
        return term;
    }

    /** Its effect on the population. */
    public int sign() {
        return sign;
    }

    /** Its sign within its term: negative only for the outward half of a net flow. */
    public int signInTerm() {
        return this == DEATHS ? 1 : sign;
    }
}
