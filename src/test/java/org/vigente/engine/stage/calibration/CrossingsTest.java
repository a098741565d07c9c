package org.vigente.engine.stage.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;

class CrossingsTest {
    private static final String STUDY = "name: synthetic\nhorizon: 2022\nbase: {file: base.csv, date: 2010-06-30}\n"
            + SyntheticCountry.OBSERVATIONS;

    @TempDir
    Path directory;

    /** Each month 100 citizens leave for good; 3,000 go away for January, and foreigners pour in. */
    private Result project(int firstYear, String settings, String more) {
        SyntheticCountry.write(directory, 1);
        var table = new StringBuilder("year,month,citizen,arrivals,departures\n");
        for (int month = 12 * firstYear; month <= 12 * 2019; month++) {
            String when = month / 12 + "," + (month % 12 + 1);
            table.append(when + ",true," + (month % 12 == 1 ? 23_000 : 20_000) + ","
                    + (month % 12 == 0 ? 23_100 : 20_100) + "\n");
            table.append(when + ",false,9000,8000\n");
        }
        Studies.write(directory, "airport.csv", table);
        return Studies.project(
                directory,
                STUDY + "  - {source: airport, kind: crossings, file: airport.csv, citizen: true" + settings + "}\n"
                        + more);
    }

    private static double net(Result result, String region, int year) {
        return Studies.sum(
                result,
                ResultTable.COMPONENTS,
                "estimate",
                "region",
                region,
                "year",
                year,
                "component",
                "net_international");
    }

    @Test
    void withNothingToCalibrateAgainstTheyAreShownButNotApplied() {
        Result result = project(2011, "", "");
        assertThat(net(result, "total", 2015)).isZero();
        assertThat(Studies.sum(
                        result,
                        ResultTable.CALIBRATION,
                        "value",
                        "quantity",
                        "net_crossings",
                        "period",
                        2015,
                        "applied",
                        false))
                .isEqualTo(-1200);
        assertThat(Studies.warningCodes(result)).contains("crossings-not-applied");
    }

    @Test
    void aScaleAppliesThemWithoutTheSeason() {
        Result result = project(2011, ", scale: 0.5", "");
        assertThat(net(result, "total", 2015)).isCloseTo(-600, within(1e-6));
        for (int year : new int[] {2015, 2019}) {
            assertThat(SyntheticRegister.monthly(result, "estimate", "net_international", "total", 12 * year))
                    .isCloseTo(-50, within(1e-6));
        }
    }

    @Test
    void aFirstJanuaryIsNotAnExodus() {
        Result result = project(2019, ", scale: 1", "");
        assertThat(net(result, "total", 2019)).isZero();
        assertThat(Studies.warningCodes(result)).contains("crossings-not-applied");
    }

    @Test
    void countsOfMigrantsStandAndCalibrateTheOtherYears() {
        Studies.write(directory, "counted.csv", "year,immigrants,emigrants\n2011,500,800\n2012,500,800\n");
        Result result = project(2011, "", "  - {source: survey, kind: migrations, file: counted.csv}\n");
        assertThat(net(result, "total", 2011)).isCloseTo(-300, within(1e-6));
        assertThat(net(result, "total", 2016)).isCloseTo(-300, within(1e-6));
    }

    @Test
    void aCensusCalibratesThemSoThatLittleIsLeftToClose() {
        String census = "benchmarks: [{file: census.csv, date: 2018-06-30}]\n";
        Result raw = project(2010, ", scale: 1", census);
        Result calibrated = project(2010, "", census);
        double before = Studies.sum(raw, ResultTable.FLOWS, "adjustment", "region", "total");
        assertThat(Math.abs(before)).isGreaterThan(3000);
        assertThat(Studies.sum(calibrated, ResultTable.FLOWS, "adjustment", "region", "total"))
                .isCloseTo(0, within(0.05 * Math.abs(before)));
    }

    @Test
    void anOutsideTotalIsSharedOutBySexAgeAndRegion() {
        Studies.write(directory, "ages.csv", "age,share\n0,0\n20,1\n30,0\n");
        Studies.write(directory, "regions.csv", "region,share\nNorth,75\nSouth,25\n");
        Result none = project(2011, ", scale: 0", "");
        Result result = project(
                2011,
                ", scale: 0, totals: [{from: 2011, to: 2012, net-migrants: -2000}], female-share: 0.4, age-pattern: ages.csv, regional-shares: regions.csv",
                "");
        assertThat(net(result, "North", 2012)).isCloseTo(-750, within(1e-6));
        assertThat(net(result, "total", 2013)).isZero();
        assertThat(Studies.sum(
                        result,
                        ResultTable.FLOWS,
                        "net_international",
                        "region",
                        "total",
                        "year",
                        2011,
                        "sex",
                        "female"))
                .isCloseTo(-400, within(1e-6));
        Map<String, Double> stayed = Studies.cells(none, ResultTable.POPULATION, "population");
        Map<String, Double> left = Studies.cells(result, ResultTable.POPULATION, "population");
        assertThat(left.get("main/total/2012/male/25")).isLessThan(stayed.get("main/total/2012/male/25") - 50);
        assertThat(left.get("main/total/2012/male/40")).isCloseTo(stayed.get("main/total/2012/male/40"), within(0.1));
    }
}
