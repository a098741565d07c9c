package org.vigente.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;

/** Two regions of 1,000 people at each sex and age, in which nobody dies young. */
class PoolAndAgreementTest {
    private static final String CLOSED =
            "fertility: {method: given, file: rates.csv}\nmortality: {method: given, file: rates.csv}\n";
    private static final String CENSUS =
            "observations: [{source: census, kind: transitions, file: table.csv, census-date: 2010-06-30%s}]\n";

    @TempDir
    Path directory;

    @BeforeEach
    void writeFiles() {
        var base = new StringBuilder("region,sex,age,population\n");
        var rates = new StringBuilder("region,age,asfr,mx\n");
        for (int age = 0; age <= 60; age++) {
            for (String region : List.of("North", "South")) {
                base.append("%s,female,%d,1000\n%s,male,%d,1000\n".formatted(region, age, region, age));
            }
            boolean fertile = age >= 20 && age < 40;
            rates.append("total," + age + "," + (fertile ? "0.1" : "0") + "," + (age == 60 ? "0.5" : "0") + "\n");
            rates.append("South," + age + "," + (fertile ? "0.15" : "0") + "," + (age == 60 ? "0.5" : "0") + "\n");
        }
        Studies.write(directory, "base.csv", base);
        Studies.write(directory, "rates.csv", rates);
    }

    @Test
    void aCensusWithoutAgesOrStayersGivesAFifthOfItsMoversEachYear() {
        Studies.write(directory, "table.csv", "origin,destination,migrants\nNorth,South,1500\nSouth,North,500\n");
        Result result = project(CENSUS.formatted(""));
        // Children under five, whom the census cannot see, add to the 200 a year.
        assertThat(netMoves(result, "South")).isBetween(200.0, 235.0);
        assertThat(netMoves(project(CENSUS.formatted("") + "internal-migration: none"), "South"))
                .isZero();
        assertThat(netMoves(project(CENSUS.formatted("") + "step: 5"), "South"))
                .isCloseTo(5 * netMoves(result, "South"), withinPercentage(5));
    }

    @Test
    void stayersSetTheRatesAndPeopleFromAbroadAreLeftOut() {
        String movers = "origin,destination,migrants\nNorth,South,1000\nabroad,South,9000\n";
        Studies.write(directory, "table.csv", movers);
        double fromBase = netMoves(project(CENSUS.formatted("")), "South");
        Studies.write(directory, "table.csv", movers + "North,North,56000\nSouth,South,55000\n");
        assertThat(netMoves(project(CENSUS.formatted("")), "South")).isCloseTo(2 * fromBase, withinPercentage(2));
    }

    @Test
    void suppressedCellsCountOnlyWhenTheStudySaysSo() {
        Studies.write(directory, "table.csv", "origin,destination,migrants\nNorth,South,10\nSouth,North,\n");
        double plain = netMoves(project(CENSUS.formatted("")), "South");
        assertThat(netMoves(project(CENSUS.formatted(", suppressed-below: 6")), "South"))
                .isCloseTo(plain * (10 - 1.449) / 10, withinPercentage(1));
    }

    @Test
    void aTableWithNoKnownRegionIsReported() {
        Studies.write(directory, "table.csv", "origin,destination,migrants\nNorte,Sur,10\n");
        assertThat(Studies.warningCodes(project(CENSUS.formatted(""))))
                .contains("unknown-region", "unusable-transitions");
    }

    @Test
    void aRegistersMovesGoOn() {
        Studies.write(
                directory,
                "table.csv",
                "year,origin,destination,migrants\n2009,North,South,300\n2009,South,North,100\n");
        Result result = project("observations: [{source: register, kind: moves, file: table.csv}]");
        assertThat(netMoves(result, "South")).isCloseTo(200, withinPercentage(5));
    }

    @Test
    void statedGrossRatesAndDestinationsNeedNoEvidence() {
        Studies.write(directory, "gross.csv", "region,gross_rate\nNorth,0.5\nSouth,0\n");
        Studies.write(directory, "to.csv", "region,share\nNorth,1\nSouth,3\n");
        Result result = project("internal-migration: {method: pool, gross-rates: gross.csv, destinations: to.csv}");
        // The open group of 60 is not quite 1,000 strong after a year.
        assertThat(netMoves(result, "South")).isCloseTo(0.75 * 0.5 * 2000, withinPercentage(2));
    }

    @Test
    void theNationKeepsItsOwnRatesAndTheDifferenceIsAnAdjustment() {
        Result sum = project("subnational: sum");
        Result prorated = project("subnational: prorate");
        Result remainder = project("subnational: {method: remainder, region: North}");
        assertThat(infants(sum, "total")).isCloseTo(2000 + 3000, within(1e-6));
        assertThat(infants(prorated, "total")).isCloseTo(4000, within(1e-6));
        assertThat(infants(prorated, "South")).isCloseTo(4000 * 0.6, within(1e-6));
        assertThat(infants(remainder, "South")).isCloseTo(3000, within(1e-6));
        assertThat(infants(remainder, "North")).isCloseTo(1000, within(1e-6));
        assertThat(Studies.sum(remainder, ResultTable.FLOWS, "adjustment", "region", "North", "year", 2010))
                .isCloseTo(-1000, within(1e-6));
        assertThatThrownBy(() -> project("subnational: {method: remainder, region: Nort}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Did you mean 'North'?");
    }

    private Result project(String more) {
        return Studies.project(
                directory,
                "name: synthetic\nbase: {file: base.csv, date: 2010-06-30}\nhorizon: 2015\nopen-age: 60\n" + CLOSED
                        + more);
    }

    private static double netMoves(Result result, String region) {
        return Studies.sum(result, ResultTable.FLOWS, "net_internal", "region", region, "year", 2010);
    }

    private static double infants(Result result, String region) {
        return Studies.sum(result, ResultTable.POPULATION, "population", "region", region, "year", 2011, "age", 0);
    }
}
