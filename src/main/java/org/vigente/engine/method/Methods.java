package org.vigente.engine.method;

import java.util.List;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.migration.FadingMigration;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fertility.FertilityMethod;
import org.vigente.engine.method.fertility.GivenFertility;
import org.vigente.engine.method.fertility.LogisticFertility;
import org.vigente.engine.method.fertility.TrendFertility;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.Method;
import org.vigente.engine.method.migration.GivenMigration;
import org.vigente.engine.method.migration.HeldMigration;
import org.vigente.engine.method.migration.MigrationMethod;
import org.vigente.engine.method.migration.NetRates;
import org.vigente.engine.method.migration.TrendMigration;
import org.vigente.engine.method.mortality.GivenMortality;
import org.vigente.engine.method.mortality.LeeCarterMortality;
import org.vigente.engine.method.mortality.LogisticMortality;
import org.vigente.engine.method.mortality.MortalityMethod;
import org.vigente.engine.method.mortality.PartialExpectancyMortality;
import org.vigente.engine.method.moves.InternalMigrationMethod;
import org.vigente.engine.method.moves.Multiregional;
import org.vigente.engine.method.moves.PoolMigration;
import org.vigente.engine.method.subnational.CohortRatioMethod;
import org.vigente.engine.method.subnational.NationFirst;
import org.vigente.engine.method.subnational.SubnationalMethod;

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
            LeeCarterMortality.METHOD,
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
