package org.vigente.engine.stage.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Engine;
import org.vigente.engine.Studies;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableRow;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.read.study.StudyFiles;
import org.vigente.publication.rounding.WholePersons;
import org.vigente.testing.Country;

class IndicatorTableTest {
    private static final int REGIONS = 520;

    @Test
    void manyRegionsAreSplitAmongBlocksAndStillAddUpInWholePersons(@TempDir Path folder) throws IOException {
        Path file = new Country(REGIONS, 1e6).study(folder, "many", Country.FIRST_YEAR + 1, "observed-until: 2012");
        LoadedStudy loaded = StudyFiles.read(file, progress -> {});
        List<ResultBlock> blocks =
                Studies.revise(new Engine(), loaded, loaded.snapshot()).result().blocks(ResultTable.INDICATORS);
        assertThat(blocks).allMatch(block -> block.labels("region").size() < REGIONS);

        List<TableRow> rows = new ArrayList<>();
        new WholePersons(blocks.iterator(), Map.of())
                .forEachRemaining(block ->
                        rows.addAll(block.select(Map.of("indicator", Set.of("population"), "year", Set.of("2012")))));
        assertThat(rows)
                .map(TableRow::region)
                .hasSize(REGIONS + 1)
                .doesNotHaveDuplicates()
                .startsWith("total");
        assertThat(rows.stream()
                        .skip(1)
                        .mapToDouble(row -> row.figure(Measure.VALUE))
                        .sum())
                .isEqualTo(rows.get(0).figure(Measure.VALUE));
    }
}
