package org.vigente.revision.uncertainty;

import java.util.List;
import org.vigente.revision.assumption.History;
import org.vigente.revision.assumption.Scenario;
import org.vigente.revision.estimate.YearOutput;
import org.vigente.revision.evidence.Evidence;
import org.vigente.study.Study;

/**
 * The main scenario's run, which trajectories depart from. Nothing in it ever changes.
 *
 * @param years the estimates and then the projection, in order
 */
public record CentralPath(Study study, Evidence evidence, Scenario scenario, History history, List<YearOutput> years) {
    public CentralPath {
        years = List.copyOf(years);
    }
}
