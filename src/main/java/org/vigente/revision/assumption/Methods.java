package org.vigente.revision.assumption;

import java.util.List;
import org.vigente.demography.Grid;
import org.vigente.demography.projection.Flow;

/** The registration of every assumption method. The first of each list is its default. */
public final class Methods {
    public static final List<Method<FertilityMethod>> FERTILITY = List.of(
            new Method<>("hold", List.of(), (options, study) -> (history, notes) -> {
                double[][] rates = HeldRates.fertility(history.samples(Flow.BIRTHS));
                return year -> rates;
            }),
            new Method<>("given", List.of("file"), GivenFertility::new));

    public static final List<Method<MortalityMethod>> MORTALITY = List.of(
            new Method<>("hold", List.of(), (options, study) -> (history, notes) -> {
                Grid rates = HeldRates.mortality(history.samples(Flow.DEATHS));
                return year -> rates;
            }),
            new Method<>("given", List.of("file"), GivenMortality::new));

    public static final List<Method<MigrationMethod>> MIGRATION = List.of(
            new Method<>(
                    "hold",
                    List.of("years"),
                    (options, study) -> new HeldMigration(options.integer("years", 1, 50, 5))),
            new Method<>("given", List.of("file", "timing"), GivenMigration::new),
            new Method<>("none", List.of(), (options, study) -> (history, notes) -> MigrationMethod.Path.NONE));

    public static final List<Method<InternalMigrationMethod>> INTERNAL_MIGRATION = List.of(
            new Method<>("none", List.of(), (options, study) -> (history, notes) -> InternalMigrationMethod.Path.NONE));

    public static final List<Method<SubnationalMethod>> SUBNATIONAL =
            List.of(new Method<>("sum", List.of(), (options, study) -> SubnationalMethod.SUM));

    private Methods() {}
}
