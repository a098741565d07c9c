package org.vigente.engine.demography.mortality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Sex;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

class MortalityModelsTest {
    private static final Sex SEX = Sex.FEMALE;
    private static final double[] BASE = StandardMortality.rates(SEX, 78, 100);

    @Test
    void theLimitTableMeetsAnyTargetAndInterpolatesProbabilities() {
        double[] limit = StandardMortality.rates(SEX, 92, 100);
        var path = new LimitTable(SEX, BASE, limit);
        for (double target : new double[] {50, 77.9, 78.1, 85, 91.9, 99}) {
            assertEquals(target, path.at(target).table().lifeExpectancy(), 1e-9);
            assertEquals(target < 78 || target > 92, path.at(target).extrapolated());
        }
        LimitTable.InterpolatedTable middle = path.at(85);
        double expected = (1 - middle.weight()) * DeathRates.probabilities(SEX, BASE)[60]
                + middle.weight() * DeathRates.probabilities(SEX, limit)[60];
        assertEquals(expected, middle.table().qx(60), 1e-15);
        assertEquals(95, new LimitTable(SEX, limit, BASE).at(95).table().lifeExpectancy(), 1e-9);
    }

    @Test
    void brassRecoversItsParametersAndFadesToTheStandard() {
        var random = new Random(9);
        for (int trial = 0; trial < 30; trial++) {
            var model = new BrassLogit(random.nextDouble(-0.5, 0.5), random.nextDouble(0.7, 1.4));
            LifeTable region = LifeTable.complete(SEX, model.apply(SEX, BASE));
            BrassLogit fitted =
                    BrassLogit.fit(region, LifeTable.complete(SEX, BASE)).model();
            assertEquals(model.alpha(), fitted.alpha(), 1e-9);
            assertEquals(model.beta(), fitted.beta(), 1e-9);
            assertArrayEquals(BASE, model.faded(1).apply(SEX, BASE), 1e-12);
        }
        assertThat(LifeTable.lifeExpectancy(SEX, new BrassLogit(0.1, 1).apply(SEX, BASE)))
                .isLessThan(78);
    }

    @Test
    void aRegionWithoutDeathsTakesTheStandard() {
        BrassLogit.LogitFit fit =
                BrassLogit.fit(LifeTable.abridged(SEX, new double[20]), LifeTable.complete(SEX, BASE));
        assertEquals(new BrassLogit.LogitFit(BrassLogit.IDENTITY, 0, false), fit);
    }

    @Test
    void anotherOpenAgeKeepsLifeExpectancy() {
        for (int openAge : new int[] {60, 85, 100, 120}) {
            double[] rates = DeathRates.withOpenAge(SEX, DeathRates.withOpenAge(SEX, BASE, 80), openAge);
            assertEquals(78, LifeTable.lifeExpectancy(SEX, rates), 1e-6);
        }
    }

    @Test
    void splittingKeepsTheRateOfEachGroup() {
        LifeTable truth = LifeTable.complete(SEX, StandardMortality.rates(SEX, 55, 85));
        for (int[] ages : new int[][] {LifeTable.abridgedAges(19), {0, 5, 15, 45, 65, 85}}) {

            double[] mx = groupRates(truth, ages);
            LifeTable byRates = LifeTable.complete(SEX, MortalitySplit.ofRates(SEX, ages, mx, 100));
            assertArrayEquals(mx, groupRates(byRates, ages), 1e-6);
        }
    }

    @Test
    @Tag("validation")
    @Tag("reference")
    void aUnModelTableLeftOutIsTracedToItsFamilyAndRebuilt() {
        Csv all =
                Csv.read(Shared.path("data/un-model-life-tables/abridged.csv")).where("sex", "female");
        var members = new ArrayList<ModelLifeTables.Member>();
        for (String family : all.texts("family").stream().distinct().toList()) {
            for (int level : new int[] {60, 70, 80}) {
                double[] mx =
                        all.where("family", family).where("e0_level", level).numbers("mx");
                members.add(new ModelLifeTables.Member(family, LifeTable.abridged(SEX, mx)));
            }
        }
        var models = new ModelLifeTables(SEX, members);
        for (String family : models.families()) {
            Csv left = all.where("family", family).where("e0_level", 65);
            assertEquals(
                    family,
                    models.ranking(LifeTable.abridged(SEX, left.numbers("mx")))
                            .get(0)
                            .family());
            LifeTable rebuilt = LifeTable.complete(SEX, models.rates(family, 65, 100));
            assertEquals(65, rebuilt.lifeExpectancy(), 1e-9);
            assertEquals(1, rebuilt.lx(60) / left.where("age", 60).only("lx"), 0.01);
        }
    }

    private static double[] groupRates(LifeTable table, int[] ages) {
        int last = ages.length - 1;
        double[] rates = new double[ages.length];
        for (int i = 0; i < last; i++) {
            rates[i] = (table.lx(ages[i]) - table.lx(ages[i + 1]))
                    / (table.personYearsAbove(ages[i]) - table.personYearsAbove(ages[i + 1]));
        }
        rates[last] = 1 / table.ex(ages[last]);
        return rates;
    }
}
