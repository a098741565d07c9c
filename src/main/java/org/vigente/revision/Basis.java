package org.vigente.revision;

import java.util.List;
import org.vigente.revision.assumption.Scenario;
import org.vigente.revision.estimate.Estimates;
import org.vigente.revision.evidence.Evidence;
import org.vigente.study.Study;

/** What a result was projected from, for those who project it again in another way. */
public record Basis(Study study, List<Scenario> scenarios, Evidence evidence, Estimates estimates) {}
