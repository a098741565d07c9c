package org.vigente.engine;

import java.util.List;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Result;
import org.vigente.engine.stage.uncertainty.CentralPath;

/** What a revision comes to. */
public sealed interface Outcome {
    /** A result with its lineage: the steps of this run, and whether each was reused from an earlier one. */
    record Computed(Result result, List<LineageStep> steps, Basis basis, CentralPath central) implements Outcome {}

    /** The study lacks something to go by; the reason says what. */
    record Waiting(Message reason) implements Outcome {}

    record LineageStep(String name, boolean reused) {}
}
