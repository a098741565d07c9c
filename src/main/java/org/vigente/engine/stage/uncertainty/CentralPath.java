package org.vigente.engine.stage.uncertainty;

import java.util.List;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.study.Study;

/**
 * The main scenario's run, which trajectories depart from. Nothing in it ever changes.
 *
 * @param years the estimates and then the projection, in order
 * @param lastCount the time of the latest census or stock that the estimates meet
 */
public record CentralPath(
        Study study, Evidence evidence, Scenario scenario, History history, List<YearOutput> years, double lastCount) {
    public CentralPath {
        years = List.copyOf(years);
    }
}
