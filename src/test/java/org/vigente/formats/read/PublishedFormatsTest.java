package org.vigente.formats.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.counts.CountedTable;
import org.vigente.formats.read.counts.ImportReport;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.testing.Shared;

/** Offices' files in formats that describe themselves, unedited, against the totals that they print. */
@Tag("validation")
@Tag("reference")
class PublishedFormatsTest {
    // Canada's sample prints 34,880.5 thousand, and its rows, each rounded to a hundred, add up to 34,880.3.
    @ParameterizedTest
    @CsvSource(textBlock = """
            data/as-published/canada_statcan_population.csv,,,population,2020,38028638
            data/as-published/canada_statcan_deaths.csv,,,deaths,2020,308815
            data/as-published/canada_statcan_births.csv,BIRTHS,,births,2020-07 to 2021-06,362563
            data/as-published/canada_population.jsonstat.json,,concept=population,population,2012,34880300
            data/as-published/eurostat_demo_fordagec.sdmx.csv.gz,,geo=Iceland,births,2021,4879
            data/as-published/spain_ine_soria_poblacion.px,,,population,,95258
            data/as-published/sweden_scb_deaths.jsonstat.json,,,deaths,,38425
            cases/files/sdmx-csv/deaths.csv,DEATHS,,deaths,2021,130
            cases/files/packed-key-column/deaths.tsv,DEATHS,,deaths,2021,124
            cases/files/packed-key-column/deaths.tsv,DEATHS,,deaths,2022,130
            """)
    void readsToThePrintedTotal(String file, Kind kind, String where, String counted, String year, long printed) {
        ReadOptions options = ReadOptions.keeping(
                ReadOptions.pairs("--where", Stream.ofNullable(where).toList()));
        ImportReport report = ObservationTables.preview(Shared.path(file), file, kind, false, options);

        assertThat(report.kind()).isEqualTo(counted);
        assertThat(report.totals().stream()
                        .filter(total -> year == null || total.year().equals(year))
                        .map(ImportReport.YearTotal::total)
                        .reduce(BigDecimal.ZERO, BigDecimal::add))
                .isEqualByComparingTo(BigDecimal.valueOf(printed));
    }

    @Test
    void aDbcFileGivesTheBirthsOfEveryCounty() {
        CountedTable births = SampleFile.count(
                Shared.path("data/as-published/north_carolina_sids.dbc"),
                Kind.BIRTHS,
                SampleFile.mapped("columns: {births: BIR74, region: NAME}").withYear(1974));

        assertThat(SampleFile.cells(births)).hasSize(100).contains("1974 Brunswick = 2181");
        assertThat(births.report().totals().get(0).total()).isEqualByComparingTo("329962");
    }
}
