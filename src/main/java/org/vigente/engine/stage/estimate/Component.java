package org.vigente.engine.stage.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.vigente.engine.demography.projection.Balance.Term;
import org.vigente.engine.demography.projection.Flow;

/** A component of change that is published by calendar year. */
public enum Component {
    BIRTHS,
    DEATHS,
    NET_INTERNATIONAL;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Term term() {
        return Term.valueOf(name());
    }

    /** Its flows, the inward one first. */
    public List<Flow> flows() {
        return Arrays.stream(Flow.values())
                .filter(flow -> flow.term() == term())
                .toList();
    }
}
