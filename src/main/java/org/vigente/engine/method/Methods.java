package org.vigente.engine.method;

import java.util.List;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fertility.AdjustedFertility;
import org.vigente.engine.method.fertility.CombinedSources;
import org.vigente.engine.method.fertility.FertilityMethod;
import org.vigente.engine.method.fertility.GivenFertility;
import org.vigente.engine.method.fertility.LogisticFertility;
import org.vigente.engine.method.fertility.SexRatioAtBirth;
import org.vigente.engine.method.fertility.TransitionFertility;
import org.vigente.engine.method.fertility.TrendFertility;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.Method;
import org.vigente.engine.method.fitting.MethodFamily;
import org.vigente.engine.method.migration.GivenMigration;
import org.vigente.engine.method.migration.HeldMigration;
import org.vigente.engine.method.migration.MigrationMethod;
import org.vigente.engine.method.migration.NetRates;
import org.vigente.engine.method.migration.TrendMigration;
import org.vigente.engine.method.mortality.AdjustedMortality;
import org.vigente.engine.method.mortality.GivenMortality;
import org.vigente.engine.method.mortality.LeeCarterMortality;
import org.vigente.engine.method.mortality.LogisticMortality;
import org.vigente.engine.method.mortality.MortalityMethod;
import org.vigente.engine.method.mortality.PartialExpectancyMortality;
import org.vigente.engine.method.mortality.PooledGainsMortality;
import org.vigente.engine.method.mortality.RefinedMortality;
import org.vigente.engine.method.moves.InternalMigrationMethod;
import org.vigente.engine.method.moves.Multiregional;
import org.vigente.engine.method.moves.PoolMigration;
import org.vigente.engine.method.moves.ResidualMigration;
import org.vigente.engine.method.subnational.CohortRatioMethod;
import org.vigente.engine.method.subnational.NationFirst;
import org.vigente.engine.method.subnational.SubnationalMethod;
import org.vigente.engine.method.targets.Targets;
import org.vigente.engine.setting.SettingKey;

/** The registration of every assumption method. The first of each list is its default. */
public final class Methods {
    public static final MethodFamily<FertilityMethod> FERTILITY = MethodFamily.of(
            "fertility",
            List.of(
                    TransitionFertility.METHOD,
                    TrendFertility.METHOD,
                    new Method<>("fertility.hold", List.of(), (options, study) -> (history, notes) -> {
                        double[][] rates = HeldRates.fertility(history.samples(Flow.BIRTHS));
                        return year -> rates;
                    }),
                    new Method<>("fertility.logistic", LogisticFertility.KEYS, LogisticFertility::new),
                    new Method<>("fertility.given", GivenFertility.KEYS, GivenFertility::new),
                    Targets.method("fertility", TransitionFertility.METHOD)),
            SexRatioAtBirth.KEY,
            AdjustedFertility.CONVERGE_BY,
            CombinedSources.KEY);

    public static final MethodFamily<MortalityMethod> MORTALITY = MethodFamily.of(
            "mortality",
            List.of(
                    PooledGainsMortality.METHOD,
                    LeeCarterMortality.METHOD,
                    new Method<>("mortality.hold", List.of(), (options, study) -> (history, notes) -> {
                        Grid rates = HeldRates.mortality(history);
                        return year -> rates;
                    }),
                    new Method<>("mortality.logistic", LogisticMortality.KEYS, LogisticMortality::new),
                    new Method<>("mortality.given", GivenMortality.KEYS, GivenMortality::new),
                    new Method<>(
                            "mortality.partial-expectancy",
                            PartialExpectancyMortality.KEYS,
                            PartialExpectancyMortality::new),
                    Targets.method("mortality", PooledGainsMortality.METHOD)),
            AdjustedMortality.CONVERGE_BY,
            RefinedMortality.KEY);

    public static final MethodFamily<MigrationMethod> MIGRATION = MethodFamily.of(
            "migration",
            List.of(
                    TrendMigration.WAVES,
                    TrendMigration.FADING,
                    HeldMigration.METHOD,
                    new Method<>("migration.given", GivenMigration.KEYS, GivenMigration::new),
                    new Method<>(
                            "migration.none",
                            List.of(),
                            (options, study) -> (history, notes) -> MigrationMethod.MigrationPath.NONE),
                    new Method<>("migration.net-rates", NetRates.KEYS, NetRates::read),
                    Targets.method("migration", TrendMigration.WAVES)));

    public static final MethodFamily<InternalMigrationMethod> INTERNAL_MIGRATION = MethodFamily.of(
            "internal-migration",
            List.of(
                    new Method<>("internal-migration.pool", PoolMigration.KEYS, PoolMigration::new),
                    new Method<>(
                            "internal-migration.none",
                            List.of(),
                            (options, study) -> (history, notes) -> InternalMigrationMethod.MovesPath.NONE),
                    new Method<>("internal-migration.multiregional", Multiregional.KEYS, Multiregional::new),
                    ResidualMigration.METHOD));

    public static final MethodFamily<SubnationalMethod> SUBNATIONAL = MethodFamily.of(
            "subnational",
            List.of(
                    new Method<>("subnational.sum", List.of(), (options, study) -> SubnationalMethod.SUM),
                    new Method<>("subnational.prorate", List.of(), (options, study) -> NationFirst.prorate(study)),
                    new Method<>("subnational.remainder", List.of(NationFirst.REGION), NationFirst::remainder),
                    new Method<>("subnational.cohort-ratios", CohortRatioMethod.KEYS, CohortRatioMethod::cohortRatios),
                    new Method<>("subnational.urban-share", CohortRatioMethod.KEYS, CohortRatioMethod::urbanShare)));

    public static final List<SettingKey> KEYS =
            List.of(FERTILITY.key(), MORTALITY.key(), MIGRATION.key(), INTERNAL_MIGRATION.key(), SUBNATIONAL.key());

    private Methods() {}
}
