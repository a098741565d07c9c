package org.vigente.revision;

import java.util.List;
import org.vigente.revision.result.Result;
import org.vigente.revision.uncertainty.CentralPath;

/** What a revision comes to. */
public sealed interface Outcome {
    /** A result with its lineage: the steps of this run, and whether each was reused from an earlier one. */
    record Computed(Result result, List<Step> steps, Basis basis, CentralPath central) implements Outcome {}

    /** The study lacks something to go by; the reason says what. */
    record Waiting(String reason) implements Outcome {}

    record Step(String name, boolean reused) {}
}
