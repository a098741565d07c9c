package org.vigente.engine.method.moves;

import java.util.List;
import java.util.Optional;
import org.vigente.engine.demography.migration.ResidualRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.InferredMigration;
import org.vigente.engine.method.fitting.Method;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Regions;

/** Moves between regions at the {@link ResidualRates} of the study's censuses and stocks. */
public record ResidualMigration(Regions regions) implements InternalMigrationMethod {
    public static final Method<InternalMigrationMethod> METHOD = new Method<>(
            "internal-migration.residual", List.of(), (options, study) -> new ResidualMigration(study.regions()));

    @Override
    public MovesPath fit(History history, StepNotes notes) {
        Optional<InferredMigration> inferred =
                history.inferred().filter(one -> one.internal().isPresent());
        if (inferred.isEmpty()) {
            return MovesPath.NONE;
        }
        InferredMigration learned = inferred.get();
        InferredMigration.Internal internal = learned.internal().orElseThrow();
        for (int region = 0; region < regions.count(); region++) {
            notes.record(learned.row(
                    regions.name(region), "net_internal", "net_migrants", internal.firstYear()[region], true));
        }
        return step -> internal.rates().moves(step.year() - learned.lastYear(), step.width());
    }
}
