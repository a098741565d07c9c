package org.vigente.store.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.result.ResultTable;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** The SQL views hold what the exports print. */
class AnalystViewsIT {
    private static ServedStudy study;

    @BeforeAll
    static void addStudy(@TempDir Path folder) throws IOException {
        study = ServedStudy.synthetic(RunningServer.shared(), folder, "viewed");
    }

    @Test
    void everyViewEqualsItsExport() throws Exception {
        int compared = 0;
        for (ResultTable table : ResultTable.values()) {
            compared += compare(table, "", "");
        }
        assertThat(compared).isGreaterThan(3 * 2 * 101 * 11);
    }

    @Test
    void aFilterSelectsTheSameRowsInBoth() throws Exception {
        assertThat(compare(ResultTable.POPULATION, "?year=2019&region=Norte", " and year = 2019 and region = 'Norte'"))
                .isEqualTo(2 * 101);
    }

    @Test
    void theVersionsViewNamesTheLatest() throws Exception {
        try (Connection database = study.server().database();
                ResultSet row = database.createStatement()
                        .executeQuery(
                                "select version, result_digest from versions where study = 'viewed' and latest")) {
            assertThat(row.next()).isTrue();
            assertThat(row.getString("result_digest")).isEqualTo(study.digest(row.getInt("version")));
            assertThat(row.next()).isFalse();
        }
    }

    private static int compare(ResultTable table, String query, String condition) throws Exception {
        Map<List<String>, JsonNode> exported = new HashMap<>();
        for (JsonNode row : study.get("/versions/1/tables/" + table.label() + query)) {
            List<String> key = table.dimensions().stream()
                    .map(name -> row.path(name).asText())
                    .toList();
            assertThat(exported.put(key, row))
                    .as("a second row for %s in %s", key, table)
                    .isNull();
        }
        int size = exported.size();
        try (Connection database = study.server().database();
                ResultSet row = database.createStatement()
                        .executeQuery("select * from " + table.label() + " where study = 'viewed' and version = 1"
                                + condition)) {
            List<String> names = new ArrayList<>(List.of("study", "version"));
            table.columns().forEach(column -> names.add(column.label()));
            assertThat(row.getMetaData().getColumnCount()).isEqualTo(names.size());
            for (int i = 0; i < names.size(); i++) {
                assertThat(row.getMetaData().getColumnName(i + 1)).isEqualTo(names.get(i));
            }
            while (row.next()) {
                List<String> key = new ArrayList<>();
                for (String name : table.dimensions()) {
                    key.add(row.getString(name));
                }
                JsonNode printed = exported.remove(key);
                assertThat(printed).as("%s in %s", key, table).isNotNull();
                for (String name : table.figures()) {
                    assertThat(row.getObject(name) == null)
                            .isEqualTo(printed.path(name).isNull());
                    // An export is rounded; a view is not.
                    assertThat(row.getDouble(name)).isCloseTo(printed.path(name).asDouble(), within(1e-6));
                }
            }
        }
        assertThat(exported).as("rows that the view %s lacks", table).isEmpty();
        return size;
    }
}
