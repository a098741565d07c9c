package org.vigente.engine.stage.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;
import org.vigente.engine.result.TableRow;

/** On a synthetic country whose births state their region, and whose deaths may not. */
class ProvenanceTest {

    @TempDir
    Path folder;

    @Test
    void aNationalYearlyTotalIsCountedForTheCountryAndSharedOutAmongRegionsAndMonths() {
        Result result = project("year,deaths\n2015,1500\n");

        assertThat(share(result, "counted", "total/2015/deaths")).isEqualTo(1);
        assertThat(share(result, "counted_by_month", "total/2015/deaths")).isZero();
        assertThat(share(result, "counted", "North/2015/deaths")).isZero();
        assertThat(share(result, "counted", "North/2015/births")).isEqualTo(1);
        assertThat(status(result, "North", "e0_male")).isEqualTo(Status.IMPUTED);
        assertThat(status(result, "North", "tfr")).isEqualTo(Status.ESTIMATE);
        assertThat(status(result, "total", "e0_male")).isEqualTo(Status.ESTIMATE);
        assertThat(result.select(ResultTable.LIFE_TABLES, Map.of("region", Set.of("North"), "year", Set.of("2015")))
                        .map(TableRow::status)
                        .distinct())
                .containsExactly(Status.IMPUTED);
    }

    @Test
    void eventsOfUnknownRegionAreTheSharedOutPartAndARegionWithNoneHasACountedZero() {
        var deaths = new StringBuilder("year,month,region,deaths\n");
        for (int month = 1; month <= 12; month++) {
            deaths.append("2015,%1$s,North,70\n2015,%1$s,South,30\n2015,%1$s,Isla,0\n2015,%1$s,unknown,25\n"
                    .formatted(month));
        }
        Result result = project(deaths.toString());

        assertThat(share(result, "counted", "North/2015/deaths")).isEqualTo(0.8);
        assertThat(share(result, "counted_by_month", "North/2015/deaths")).isEqualTo(0.8);
        assertThat(share(result, "counted_by_month", "total/2015/deaths")).isEqualTo(1);
        assertThat(share(result, "counted", "Isla/2015/deaths")).isEqualTo(1);
        assertThat(status(result, "North", "e0_male")).isEqualTo(Status.ESTIMATE);
    }

    private Result project(String deaths) {
        SyntheticCountry.write(folder, 7);
        Studies.write(folder, "deaths.csv", deaths);
        return Studies.project(
                folder,
                "name: s\nbase: {file: base.csv, date: 2015-01-01}\nhorizon: 2016\ntables: {regional-rates: true}\n"
                        + SyntheticCountry.OBSERVATIONS);
    }

    private static double share(Result result, String figure, String row) {
        return Studies.cells(result, ResultTable.PROVENANCE, figure).get(row);
    }

    private static Status status(Result result, String region, String indicator) {
        return result.select(
                        ResultTable.INDICATORS,
                        Map.of("region", Set.of(region), "year", Set.of("2015"), "indicator", Set.of(indicator)))
                .findFirst()
                .orElseThrow()
                .status();
    }
}
