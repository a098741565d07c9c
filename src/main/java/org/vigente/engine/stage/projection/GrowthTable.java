package org.vigente.engine.stage.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.method.Variant;
import org.vigente.engine.method.moves.InternalMigrationMethod;
import org.vigente.engine.method.subnational.SubnationalMethod;
import org.vigente.engine.method.targets.Targets;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.estimate.Estimates.JumpOff;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.stage.tables.Places;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Study;

/**
 * The {@code growth} table: each place's change since the projection started, split by cause. The main scenario is projected
 * again without migration, then also at replacement fertility, then also at constant mortality. Each cause is what its step
 * takes away, and what is left is the momentum of the age structure.
 */
public final class GrowthTable {
    private static final List<String> CAUSES = List.of("migration", "fertility", "mortality", "momentum");

    private GrowthTable() {}

    /** From the main scenario's projection. A study that asks for no variants has no rows. */
    public static List<ResultBlock> of(Projection main) {
        Study study = main.study();
        if (Variant.allOf(study).isEmpty()) {
            return List.of();
        }
        Scenario closed = closed(main.scenario(), study);
        Scenario constant = Variant.CONSTANT_MORTALITY.of(closed, study);
        List<Map<Integer, double[]>> runs = List.of(
                populations(main, main.scenario()),
                populations(main, closed),
                populations(main, Variant.REPLACEMENT_FERTILITY.of(closed, study)),
                populations(main, Variant.REPLACEMENT_FERTILITY.of(constant, study)));
        double[] start = main.jumpOff().stock().population().regionSums();
        List<ResultBlock> blocks = new ArrayList<>();
        for (int year : runs.get(0).keySet()) {
            List<double[]> stages = new ArrayList<>(runs.stream()
                    .map(run -> Objects.requireNonNull(run.get(year)))
                    .toList());
            stages.add(start);
            blocks.add(block(study, year, stages));
        }
        return blocks;
    }

    private static ResultBlock block(Study study, int year, List<double[]> stages) {
        var places = new Places(study.regions(), year <= study.tables().regionalHorizon());
        var change = new double[places.size() * CAUSES.size()];
        for (int row = 0; row < change.length; row++) {
            int cause = row % CAUSES.size();
            for (int region : study.regions().members(places.place(row / CAUSES.size()))) {
                change[row] += stages.get(cause)[region] - stages.get(cause + 1)[region];
            }
        }
        return new ResultBlock(
                ResultTable.GROWTH, List.of(places.names(), List.of(String.valueOf(year)), CAUSES), change);
    }

    /** Nobody moves, within the country either, and no region is made to agree with another projection. */
    private static Scenario closed(Scenario main, Study study) {
        return new Scenario(
                "closed",
                main.fertility(),
                main.sexRatioAtBirth(),
                main.mortality(),
                Variant.NO_MIGRATION.of(main, study).migration(),
                (history, notes) -> InternalMigrationMethod.MovesPath.NONE,
                SubnationalMethod.SUM,
                Targets.NONE,
                Steps.key(main.digest(), "closed"));
    }

    private static Map<Integer, double[]> populations(Projection main, Scenario scenario) {
        JumpOff start = main.jumpOff();
        Map<Integer, double[]> populations = new TreeMap<>();
        for (YearOutput output : new Projection(main.study(), main.evidence(), scenario, main.steps(), start).years()) {
            if (output.stock() != null && output.year() > start.year()) {
                populations.put(output.year(), output.stock().population().regionSums());
            }
        }
        return populations;
    }
}
