package org.vigente.engine.method;

import java.util.Arrays;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.fertility.StandardFertility;
import org.vigente.engine.demography.mortality.StandardMortality;
import org.vigente.engine.method.fertility.FertilityMethod;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.mortality.MortalityMethod;
import org.vigente.engine.method.targets.Targets;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Study;

/**
 * Standard rates for a scenario whose populations come from a parent file, when nothing says what its own are. Only
 * their pattern by age can reach a population, and nothing that rests on their level is published.
 */
public final class StandInRates {
    private static final double TOTAL_FERTILITY = 2.1;
    private static final double LIFE_EXPECTANCY = 75;

    private StandInRates() {}

    public static Scenario of(Scenario scenario, Study study) {
        var births = new double[study.regions().count()][];
        Arrays.fill(births, Sums.scaledTo(StandardFertility.shares(study.openAge()), TOTAL_FERTILITY));
        var mx = new double[Sex.COUNT][];
        Arrays.setAll(mx, sex -> StandardMortality.rates(Sex.at(sex), LIFE_EXPECTANCY, study.openAge()));
        Grid deaths = Grid.repeat(births.length, mx);
        var fertility = new FertilityMethod() {
            @Override
            public FertilityMethod.FertilityPath fit(History history, StepNotes notes) {
                return year -> births;
            }

            @Override
            public boolean needsHistory() {
                return false;
            }
        };
        var mortality = new MortalityMethod() {
            @Override
            public MortalityMethod.MortalityPath fit(History history, StepNotes notes) {
                return year -> deaths;
            }

            @Override
            public boolean needsHistory() {
                return false;
            }
        };
        return new Scenario(
                scenario.name(),
                scenario.fertility().needsHistory() ? fertility : scenario.fertility(),
                scenario.sexRatioAtBirth(),
                scenario.mortality().needsHistory() ? mortality : scenario.mortality(),
                scenario.migration(),
                scenario.internalMigration(),
                scenario.subnational(),
                Targets.NONE,
                Steps.key(scenario.digest(), "stand-in rates"));
    }
}
