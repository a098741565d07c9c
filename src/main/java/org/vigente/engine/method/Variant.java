package org.vigente.engine.method;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.Transition;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fertility.AdjustedFertility;
import org.vigente.engine.method.fertility.FertilityMethod;
import org.vigente.engine.method.fertility.FertilityMethod.FertilityPath;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.method.fitting.RegionalRates;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.method.migration.MigrationMethod;
import org.vigente.engine.method.mortality.MortalityMethod.MortalityPath;
import org.vigente.engine.method.mortality.RefinedMortality;
import org.vigente.engine.method.targets.Targets;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Study;

/** The usual variants of a study's main scenario, whatever its methods. */
public enum Variant {
    HIGH_FERTILITY,
    LOW_FERTILITY,
    CONSTANT_FERTILITY,
    REPLACEMENT_FERTILITY,
    CONSTANT_MORTALITY,
    NO_MIGRATION;

    private static final String ALL = "all";

    public static final SettingKey KEY = SettingKey.choice(
                    "variants",
                    Stream.concat(Stream.of(ALL), Arrays.stream(values()).map(Variant::label))
                            .toList())
            .orElse("")
            .list();

    /** High and low fertility part from the main one by so many children, over so many years. */
    private static final double CHILDREN = 0.5;

    private static final int YEARS_TO_PART = 10;
    private static final double LEAST_SHARE = 0.5;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Those that a study asks for. */
    public static List<Variant> allOf(Study study) {
        List<String> names = study.options().items(KEY).stream()
                .map(item -> item.choice(KEY))
                .toList();
        return Arrays.stream(values())
                .filter(one -> names.contains(ALL) || names.contains(one.label()))
                .toList();
    }

    /** The scenario with this one assumption changed. */
    public Scenario of(Scenario scenario, Study study) {
        FertilityMethod fertility = switch (this) {
            case HIGH_FERTILITY -> shifted(scenario, study, CHILDREN);
            case LOW_FERTILITY -> shifted(scenario, study, -CHILDREN);
            case CONSTANT_FERTILITY ->
                scenario.fertility().then((path, history) -> {
                    List<Sample> samples = history.samples(Flow.BIRTHS);
                    double[][] rates =
                            samples.isEmpty() ? path.rates(study.timeline().baseYear()) : HeldRates.fertility(samples);
                    return year -> rates;
                });
            case REPLACEMENT_FERTILITY ->
                scenario.fertility().then((path, history) -> replacement(path, history, scenario, study));
            case CONSTANT_MORTALITY, NO_MIGRATION -> scenario.fertility();
        };
        return new Scenario(
                label(),
                fertility,
                scenario.sexRatioAtBirth(),
                this == CONSTANT_MORTALITY
                        ? RefinedMortality.byRule(
                                scenario.mortality().then((path, history) -> constant(path, history, study)), study)
                        : scenario.mortality(),
                this == NO_MIGRATION ? (history, notes) -> MigrationMethod.MigrationPath.NONE : scenario.migration(),
                scenario.internalMigration(),
                scenario.subnational(),
                Targets.NONE,
                Steps.key(scenario.digest(), label()));
    }

    private static FertilityMethod shifted(Scenario scenario, Study study, double children) {
        return scenario.fertility().then((path, history) -> {
            List<Sample> samples = history.samples(Flow.BIRTHS);
            int last = RegionalRates.lastYear(samples, study);
            return new AdjustedFertility(path, RegionalRates.latestPopulation(samples, study), (year, rates) -> {
                double total = Sums.of(rates.nation());
                double shift = children * Transition.progress(year, last, last + YEARS_TO_PART);
                return rates.scaled(total > 0 ? Math.max(LEAST_SHARE, 1 + shift / total) : 1);
            });
        });
    }

    /** The nation's net reproduction rate, the sum of f(x) L(x) / l(0) over 1 + the sex ratio, is 1 in every year. */
    private static FertilityPath replacement(FertilityPath path, History history, Scenario scenario, Study study) {
        MortalityPath mortality = scenario.mortality().fit(history, new StepNotes());
        return new AdjustedFertility(
                path, RegionalRates.latestPopulation(history.samples(Flow.BIRTHS), study), (year, rates) -> {
                    Grid women = rates.population();
                    LifeTable table = LifeTable.complete(
                            Sex.FEMALE,
                            RegionalRates.of(mortality.on(women).rates(year), women, rates.sex())
                                    .nation(),
                            study.lifeTable());
                    double[] nation = rates.nation();
                    double children = 0;
                    for (int age = 0; age < nation.length; age++) {
                        children += nation[age] * table.personYears(age) / table.lx(0);
                    }
                    return rates.scaled(
                            children > 0 ? (1 + scenario.sexRatioAtBirth().applyAsDouble(year)) / children : 1);
                });
    }

    /** With no deaths observed, the base year's given rates are held. */
    private static MortalityPath constant(MortalityPath path, History history, Study study) {
        boolean given = history.samples(Flow.DEATHS).isEmpty();
        int base = study.timeline().baseYear();
        Grid rates = given ? path.rates(base) : HeldRates.mortality(history);
        return new MortalityPath() {
            @Override
            public Grid rates(int year) {
                return rates;
            }

            @Override
            public Optional<Grid> survival(ProjectionPeriod step) {
                return given
                        ? path.survival(new ProjectionPeriod(base, step.width(), step.reference()))
                        : Optional.empty();
            }
        };
    }
}
