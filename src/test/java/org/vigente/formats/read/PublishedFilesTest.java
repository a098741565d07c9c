package org.vigente.formats.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.core.Digest;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.counts.CountedTable;
import org.vigente.formats.read.counts.ImportReport;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.testing.Shared;

/** Offices' files, unedited, against the totals that they print. */
@Tag("validation")
@Tag("reference")
class PublishedFilesTest {
    private static ReadOptions options(String mapping) {
        return mapping == null ? ReadOptions.DEFAULT : ReadOptions.DEFAULT.withMapping(Mapping.shipped(mapping));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            uruguay_Departamentos_poblacion_por_sexo_y_edad_1996-2025.xls,,2011,3412636
            uruguay_msp_redatam_defunciones_1996-2020.xlsx,,2019,34807
            chile_ine_estimaciones-y-proyecciones-1992-2050.csv,,2050,21626079
            chile_ine_region_area_2002-2035.csv,chile-ine-population,2017,18419192
            brazil_ibge_projecoes_2018_populacao_2010_2060.xls,,2010,194890682
            venezuela_ine_NatGEMadSexNinArReg.xls,,2012,619530
            new_zealand_rc13_bths9716_rr3.csv,new-zealand-births,2015-07 to 2016-06,58998
            norway_hmd_Births.txt,,2023,51980
            norway_hmd_Births.txt,hmd-births,1846,41528
            """)
    void readsToThePrintedTotal(String file, String mapping, String year, double printed) {
        ImportReport report = ObservationTables.preview(
                Shared.path("data/as-published/" + file), file, null, false, options(mapping));

        assertThat(report.totals())
                .filteredOn(total -> total.year().equals(year))
                .singleElement()
                .satisfies(total -> assertThat(total.total().doubleValue()).isCloseTo(printed, within(0.5)));
        assertThat(SampleFile.english(report.warnings())).noneMatch(warning -> warning.contains("differ"));
    }

    @Test
    void aRegistrysCodesGiveTheSameCellsAsTheTidyFile() {
        CountedTable coded = SampleFile.count(
                Shared.path("data/brazil/acre_deaths_2019_original_codes.csv"), null, options("brazil-sim-deaths"));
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
