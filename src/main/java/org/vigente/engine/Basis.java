package org.vigente.engine;

import java.util.List;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.stage.estimate.Estimates;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.study.Study;

/** What a result was projected from, for those who project it again in another way. */
public record Basis(Study study, List<Scenario> scenarios, Evidence evidence, Estimates estimates) {}
