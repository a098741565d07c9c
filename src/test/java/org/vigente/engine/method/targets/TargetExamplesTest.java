package org.vigente.engine.method.targets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Studies;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.curve.Transition;
import org.vigente.engine.demography.fertility.FertilitySchedule;
import org.vigente.engine.method.fitting.RegionalRates;
import org.vigente.engine.result.ResultTable;

/** The worked examples of docs/methods/targets.md, but for the path and the variants, which TargetsTest runs. */
class TargetExamplesTest {
    @Test
    void aTiltMakesMothersOlderAndKeepsTheTotal() {
        var rates = new double[50];
        rates[20] = 0.1;
        rates[30] = 0.1;

        double[] tilted = TargetFertility.tilted(rates, 0.0847);

        assertThat(new double[] {tilted[20], tilted[30]}).containsExactly(new double[] {0.06, 0.14}, within(5e-5));
        assertThat(FertilitySchedule.meanAge(FertilitySchedule.shares(tilted))).isCloseTo(27.5, within(0.005));
    }

    @Test
    void regionsGoAQuarterOfTheWayInAQuarterOfTheTime() {
        var women = new Grid(2, 1);
        Arrays.fill(women.values(), 1000);

        double[][] rates = new RegionalRates(new double[][] {{0.12}, {0.08}}, women, Sex.FEMALE.ordinal())
                .converged(Transition.progress(2030, 2020, 2060));

        assertThat(new double[] {rates[0][0], rates[1][0]}).containsExactly(new double[] {0.115, 0.085}, within(1e-12));
    }

    @Test
    void aYoungPopulationGrowsByItsMomentum(@TempDir Path directory) {
        var table = new StringBuilder("year,sex,age,population,asfr,mx,net_migrants\n");
        for (Sex sex : Sex.values()) {
            for (int age = 0; age <= 100; age++) {
                table.append("2020,%s,%d,%s,%s,%s,%s\n"
                        .formatted(
                                sex.label(),
                                age,
                                age < 50 ? "1000" : "0",
                                age >= 20 && age < 40 ? "0.08" : "0",
                                age < 80 ? "0" : "0.2",
                                age == 45 ? "150" : "0"));
            }
        }
        Studies.write(directory, "all.csv", table);

        Map<String, Double> causes = Studies.cells(Studies.project(directory, """
                name: young
                base: {file: all.csv, date: 2020-01-01}
                horizon: 2022
                fertility: {method: given, file: all.csv}
                mortality: {method: given, file: all.csv}
                migration: {method: given, file: all.csv}
                variants: no-migration
                """), ResultTable.GROWTH, "change");

        assertThat(Stream.of("migration", "fertility", "mortality", "momentum")
                        .mapToDouble(cause -> causes.get("total/2021/" + cause))
                        .toArray())
                .containsExactly(new double[] {300, -450, 0, 2050}, within(0.01));
    }
}
