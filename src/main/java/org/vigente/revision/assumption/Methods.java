package org.vigente.revision.assumption;

import java.util.List;
import org.vigente.demography.Grid;
import org.vigente.demography.migration.FadingMigration;
import org.vigente.demography.projection.Flow;
import org.vigente.revision.assumption.fertility.LogisticFertility;
import org.vigente.revision.assumption.internal.Multiregional;
import org.vigente.revision.assumption.internal.PoolMigration;
import org.vigente.revision.assumption.migration.NetRates;
import org.vigente.revision.assumption.mortality.LogisticMortality;
import org.vigente.revision.assumption.mortality.PartialExpectancyMortality;
import org.vigente.revision.assumption.subnational.CohortRatioMethod;
import org.vigente.revision.assumption.subnational.NationFirst;

/** The registration of every assumption method. The first of each list is its default. */
public final class Methods {
    public static final List<Method<FertilityMethod>> FERTILITY = List.of(
            TrendFertility.METHOD,
            new Method<>("hold", List.of(), (options, study) -> (history, notes) -> {
                double[][] rates = HeldRates.fertility(history.samples(Flow.BIRTHS));
                return year -> rates;
            }),
            new Method<>("logistic", LogisticFertility.KEYS, LogisticFertility::new),
            new Method<>("given", List.of("file"), GivenFertility::new));

    public static final List<Method<MortalityMethod>> MORTALITY = List.of(
            TrendMortality.METHOD,
            new Method<>("hold", List.of(), (options, study) -> (history, notes) -> {
                Grid rates = HeldRates.mortality(history.samples(Flow.DEATHS));
                return year -> rates;
            }),
            new Method<>("logistic", LogisticMortality.KEYS, LogisticMortality::new),
            new Method<>("given", List.of("file"), GivenMortality::new),
            new Method<>("partial-expectancy", PartialExpectancyMortality.KEYS, PartialExpectancyMortality::new));

    public static final List<Method<MigrationMethod>> MIGRATION = List.of(
            new Method<>(
                    "fading",
                    List.of("long-run", "persistence"),
                    (options, study) -> new TrendMigration(
                            options.number("long-run", -1e8, 1e8, 0),
                            options.number("persistence", 0, 1, FadingMigration.DEFAULT_PERSISTENCE))),
            new Method<>(
                    "hold",
                    List.of("years"),
                    (options, study) -> new HeldMigration(options.integer("years", 1, 50, 5))),
            new Method<>("given", List.of("file", "timing"), GivenMigration::new),
            new Method<>("none", List.of(), (options, study) -> (history, notes) -> MigrationMethod.Path.NONE),
            new Method<>("net-rates", NetRates.KEYS, NetRates::read));

    public static final List<Method<InternalMigrationMethod>> INTERNAL_MIGRATION = List.of(
            new Method<>("pool", PoolMigration.KEYS, PoolMigration::new),
            new Method<>("none", List.of(), (options, study) -> (history, notes) -> InternalMigrationMethod.Path.NONE),
            new Method<>("multiregional", Multiregional.KEYS, Multiregional::new));

    public static final List<Method<SubnationalMethod>> SUBNATIONAL = List.of(
            new Method<>("sum", List.of(), (options, study) -> SubnationalMethod.SUM),
            new Method<>("prorate", List.of(), (options, study) -> NationFirst.prorate(study)),
            new Method<>("remainder", List.of("region"), NationFirst::remainder),
            new Method<>("cohort-ratios", CohortRatioMethod.KEYS, CohortRatioMethod::cohortRatios),
            new Method<>("urban-share", CohortRatioMethod.KEYS, CohortRatioMethod::urbanShare));

    private Methods() {}
}
