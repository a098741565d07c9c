package org.vigente.formats.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.input.InputFormats;

/** One small synthetic table in each format: 10 and 50 deaths of women, and 11 and 51 of men, in Bío Bío in 2021. */
final class SampleFormats {
    static final List<String> CELLS = List.of(
            "2021 Bío Bío female 0/5 = 10",
            "2021 Bío Bío female 5+ = 50",
            "2021 Bío Bío male 0/5 = 11",
            "2021 Bío Bío male 5+ = 51");

    static final Map<String, String> TEXTS = new TreeMap<>(Map.of(
            "sdmx 1, labels within", """
            DATAFLOW,FREQ: Frequency,REF_AREA: Area,SEX: Sex,AGE: Age,TIME_PERIOD: Time,OBS_VALUE,OBS_STATUS: Status
            X:DF(1.0),A: Annual,08: Bío Bío,F: Female,Y0T4: From 0 to 4,2021,10,A: Normal
            X:DF(1.0),A: Annual,08: Bío Bío,F: Female,Y_GE5: 5 or over,2021,50,P: Provisional
            X:DF(1.0),A: Annual,08: Bío Bío,M: Male,Y0T4: From 0 to 4,2021,11.000,A: Normal
            X:DF(1.0),A: Annual,08: Bío Bío,M: Male,Y_GE5: 5 or over,2021,51,A: Normal
            X:DF(1.0),A: Annual,08: Bío Bío,_T: Everyone,_T: Any age,2021,122,A: Normal
            """,
            "sdmx 2, labels beside", """
            STRUCTURE;STRUCTURE_ID;STRUCTURE_NAME;ACTION;REF_AREA;Area;SEX;Sex;AGE;Age;TIME_PERIOD;Time;OBS_VALUE;Value
            dataflow;X:DF(1.0);Deaths;I;08;Bío Bío;F;Female;Y_LE4;Young;2021;;10;
            dataflow;X:DF(1.0);Deaths;I;08;Bío Bío;F;Female;Y_GT4;Older;2021;;50,0;
            dataflow;X:DF(1.0);Deaths;I;08;Bío Bío;M;Male;Y_LE4;Young;2021;;11;
            dataflow;X:DF(1.0);Deaths;I;08;Bío Bío;M;Male;Y_GT4;Older;2021;;51;
            """,
            "eurostat", """
            freq,unit,sex,age,geo\\TIME_PERIOD\t2020 \t2021\s
            A,NR,F,Y_LT5,Bío Bío\t: \t10 p
            A,NR,F,Y_GE5,Bío Bío\t: \t50\s
            A,NR,M,Y_LT5,Bío Bío\t: \t11 bep
            A,NR,M,Y_GE5,Bío Bío\t: \t51\s
            A,NR,T,TOTAL,Bío Bío\t: \t122\s
            """,
            "statistics canada, french", """
            "PÉRIODE DE RÉFÉRENCE";"GÉO";"DGUID";"Âge au moment du décès";"Sexe";"UNITÉ DE MESURE";\
            "IDENTIFICATEUR SCALAIRE";"VECTEUR";"VALEUR";"STATUS"
            "2021";"Bío Bío, lieu de résidence";"";"Âge au moment du décès, 0 à 4 ans";"Femmes";"Nombre";"0";"v1";"10";""
            "2021";"Bío Bío, lieu de résidence";"";"Âge au moment du décès, 5 ans et plus";"Femmes";"Nombre";"0";"v2";"50";""
            "2021";"Bío Bío, lieu de résidence";"";"Âge au moment du décès, 0 à 4 ans";"Hommes";"Nombre";"0";"v3";"11";""
            "2021";"Bío Bío, lieu de résidence";"";"Âge au moment du décès, 5 ans et plus";"Hommes";"Nombre";"0";"v4";"51";""
            "2021";"Bío Bío, lieu de résidence";"";"Âge au moment du décès, tous les âges";"Les deux sexes";"Nombre";"0";"v5";"122";""
            """,
            "json-stat 1", """
            {"d": {"value": [10, 50, 11, 51], "dimension": {"id": ["Region", "Kon", "Alder", "Tid"], "size": [1, 2, 2, 1],
              "role": {"time": ["Tid"]}, "Region": {"category": {"label": {"08": "Bío Bío"}}},
              "Kon": {"label": "kön", "category": {"index": {"1": 1, "2": 0}, "label": {"1": "män", "2": "kvinnor"}}},
              "Alder": {"category": {"index": ["a", "b"], "label": {"a": "0-4 år", "b": "5+ år"}}},
              "Tid": {"category": {"index": ["2021"]}}}}}
            """,
            "json-stat 2, sparse", """
            {"version": "2.0", "class": "dataset", "id": ["year", "area", "sex", "age"], "size": [2, 1, 2, 3],
             "role": {"time": ["year"], "geo": ["area"]}, "value": {"11": 51, "7": 10, "8": 50, "10": 11, "6": 60, "9": 62},
             "status": {"7": "p"}, "dimension": {"year": {"category": {"index": ["2020", "2021"]}},
              "area": {"category": {"index": ["08"], "label": {"08": "Bío Bío"}}},
              "sex": {"category": {"index": ["F", "M"]}},
              "age": {"category": {"index": ["any", "0-4", "5+"], "child": {"any": ["0-4", "5+"]}}}}}
            """,
            "px", """
            CHARSET="ANSI";
            CODEPAGE="iso-8859-1";
            LANGUAGES="es","en";
            TITLE="Defunciones; por zona, "
            "sexo y edad";
            UNITS="personas";
            STUB="zona","sexo";
            STUB[en]="zone","sex";
            HEADING="año","edad";
            VALUES("zona")="Bío "
            "Bío";
            VALUES("sexo")="Mujeres","Hombres";
            VALUES("edad")="Cualquiera","0-4","5 y más";
            VALUES("año")="2021";
            TIMEVAL("año")=TLIST(A1,"2021"-"2021");
            ELIMINATION("edad")="Cualquiera";
            MAP("zona")="chile";
            DATA=
            60 10 50
            62\t11\t51;
            """,
            "px with keys", """
            AXIS-VERSION="2013";
            STUB="región","sexo";
            HEADING="periodo","edad";
            VALUES("región")="Maule","Bío Bío";
            CODES("región")="07","08";
            VALUES("sexo")="Mujeres","Hombres";
            VALUES("edad")="0-4","5 y más";
            VALUES("periodo")="2021";
            KEYS("región")=CODES;
            KEYS("sexo")=VALUES;
            DATA=
            "08","Hombres",11 51
            "08","Mujeres",10 50
            ;
            """));

    private SampleFormats() {}

    static Set<String> names() {
        return TEXTS.keySet();
    }

    /** The cells of a file of deaths, in order. */
    static List<String> deaths(Path file) {
        return SampleFile.cells(SampleFile.count(file, Kind.DEATHS, ReadOptions.DEFAULT)).stream()
                .sorted()
                .toList();
    }

    /** The rows of any file as its format gives them, with bars between the cells. */
    static List<String> rows(Path file, String... sheets) {
        List<String> rows = new ArrayList<>();
        try (CellGrid grid = InputFormats.open(new InputFile(file, "f", null, null, List.of(sheets)))) {
            grid.read(row ->
                    rows.add(Arrays.stream(row.cells()).map(CellText::shown).collect(Collectors.joining("|"))));
        }
        return rows;
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    /** An archive of names and texts, given in turn. */
    static byte[] zip(String... entries) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new ZipOutputStream(packed)) {
            for (int i = 0; i < entries.length; i += 2) {
                var entry = new ZipEntry(entries[i]);
                entry.setTime(1_600_000_000_000L);
                out.putNextEntry(entry);
                out.write(entries[i + 1].getBytes(StandardCharsets.UTF_8));
            }
        }
        return packed.toByteArray();
    }
}
