package org.vigente.revision.assumption;

import java.util.Arrays;
import org.vigente.demography.Grid;
import org.vigente.demography.Sex;
import org.vigente.demography.Sums;
import org.vigente.demography.fertility.StandardFertility;
import org.vigente.demography.mortality.StandardMortality;
import org.vigente.revision.step.Notes;
import org.vigente.revision.step.Steps;
import org.vigente.study.Study;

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
            public FertilityMethod.Path fit(History history, Notes notes) {
                return year -> births;
            }

            @Override
            public boolean needsHistory() {
                return false;
            }
        };
        var mortality = new MortalityMethod() {
            @Override
            public MortalityMethod.Path fit(History history, Notes notes) {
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
                Steps.key(scenario.digest(), "stand-in rates"));
    }
}
