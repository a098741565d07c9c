package org.vigente.formats.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.counts.CountedTable;
import org.vigente.formats.read.counts.ImportReport;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.testing.Shared;

/** Offices' files, unedited, against the totals that they print. */
@Tag("validation")
@Tag("reference")
class PublishedFilesTest {

    /**
     * A file, the options that choose among its contents or give a missing date, a year, and the total printed for it.
     * Canada's sample prints 34,880.5 thousand, and its rows, each rounded to a hundred, add up to 34,880.3.
     */
    private static final List<String> FILES = """
            brazil_ibge_projecoes_2018_populacao_2010_2060.xls||population|2010|194890682
            canada_population.jsonstat.json|where.concept=population|population|2012|34880300
            canada_statcan_births.csv||births|2020-07 to 2021-06|362563
            canada_statcan_deaths.csv||deaths|2020|308815
            canada_statcan_population.csv||population|2020|38028638
            chile_ine_estimaciones-y-proyecciones-1992-2050.csv||population|2050|21626079
            chile_ine_region_area_2002-2035.csv||population|2017|18419192
            eurostat_demo_fordagec.sdmx.csv.gz|where.geo=Iceland|births|2021|4879
            new_zealand_rc13_bths9716_rr3.csv||births|2015-07 to 2016-06|58998
            north_carolina_sids.dbc|column.births=BIR74 year=1974|births|1974|329962
            norway_hmd_Births.txt||births|2023|51980
            spain_ine_soria_poblacion.px||population||95258
            sweden_scb_deaths.jsonstat.json||deaths||38425
            uruguay_Departamentos_poblacion_por_sexo_y_edad_1996-2025.xls||population|2011|3412636
            uruguay_msp_redatam_defunciones_1996-2020.xlsx||deaths|2019|34807
            venezuela_ine_NatGEMadSexNinArReg.xls||births|2012|619530
            """.lines().toList();

    static Stream<Arguments> files() {
        return FILES.stream().map(line -> Arguments.of((Object[]) line.split("\\|", -1)));
    }

    @Test
    void everyFileIsListed() throws IOException {
        try (Stream<Path> published = Files.list(Shared.path("data/as-published"))) {
            assertThat(published.map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrderElementsOf(FILES.stream()
                            .map(line -> line.substring(0, line.indexOf('|')))
                            .toList());
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void readsToThePrintedTotal(String file, String chosen, String kind, String year, double printed) {
        ReadOptions options = ReadOptions.DEFAULT;
        for (String option : chosen.isEmpty() ? new String[0] : chosen.split(" ", -1)) {
            String[] sides = option.split("=", 2);
            options = options.choosing(Choice.of(Message.verbatim(option), sides[0], sides[1]));
        }

        ImportReport report =
                ObservationTables.preview(Shared.path("data/as-published/" + file), file, null, false, options);

        assertThat(report.kind()).isEqualTo(kind);
        assertThat(report.totals().stream()
                        .filter(total -> year.isEmpty() || total.year().equals(year))
                        .mapToDouble(total -> total.total().doubleValue())
                        .sum())
                .isCloseTo(printed, within(0.5));
        // In some years Iceland's births by age fall a few short of its totals.
        assertThat(report.checks().stream()
                        .anyMatch(doubt -> doubt.message().key().equals("read.totals-differ")))
                .isEqualTo(file.startsWith("eurostat"));
    }

    @Test
    void aDbcFileGivesTheBirthsOfEveryCounty() {
        CountedTable births = SampleFile.count(
                Shared.path("data/as-published/north_carolina_sids.dbc"),
                Kind.BIRTHS,
                SampleFile.mapped("columns: {births: BIR74, region: NAME}").withYear(1974));

        assertThat(SampleFile.cells(births)).hasSize(100).contains("1974 Brunswick = 2181");
    }

    @Test
    void aShippedMappingReadsItsPublishersFile() {
        assertThat(SampleFile.count(
                                Shared.path("data/as-published/norway_hmd_Births.txt"),
                                null,
                                SampleFile.shipped("hmd-births"))
                        .report()
                        .totals())
                .contains(new ImportReport.YearTotal("1846", "", BigDecimal.valueOf(41_528)));
    }

    @Test
    void aRegistrysCodesGiveTheSameCellsAsTheTidyFile() {
        CountedTable coded = SampleFile.count(
                Shared.path("data/brazil/acre_deaths_2019_original_codes.csv"),
                null,
                SampleFile.shipped("brazil-sim-deaths"));
        CountedTable tidy = SampleFile.count(
                Shared.path("data/brazil/acre_deaths_by_event_and_registration_date_2006_2019.csv"),
                null,
                ReadOptions.DEFAULT);

        assertThat(SampleFile.cells(coded))
                .isNotEmpty()
                .isEqualTo(SampleFile.cells(tidy).stream()
                        .filter(cell -> cell.startsWith("2019"))
                        .toList());
    }

    @Test
    void aCrossTabulationGivesTheSameCellsAsTheTidyFile() {
        var year = ReadOptions.keeping(Map.of("year", "2019"));
        Digest crossed = SampleFile.count(
                        Shared.path("data/as-published/uruguay_msp_redatam_defunciones_1996-2020.xlsx"),
                        Kind.DEATHS,
                        year)
                .table()
                .digest();

        assertThat(crossed)
                .isEqualTo(
                        SampleFile.count(Shared.path("data/uruguay/deaths_single_age_1997_2020.csv"), Kind.DEATHS, year)
                                .table()
                                .digest());
    }
}
