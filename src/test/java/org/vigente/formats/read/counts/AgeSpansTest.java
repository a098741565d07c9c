package org.vigente.formats.read.counts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;

class AgeSpansTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"900, true", "90, false", "125, false"})
    void aBareLastAgeThatHoldsAPileIsAnOpenGroup(int deaths, boolean open) throws IOException {
        CountedTable bare = count("90," + deaths);

        assertThat(bare.table().digest().equals(count("90+," + deaths).table().digest()))
                .isEqualTo(open);
        assertThat(bare.report().notes().stream().map(Message::key).anyMatch("read.piled-last-age"::equals))
                .isEqualTo(open);
    }

    @Test
    void rowsThatAreSentOrListedHaveTheSameOpenGroup() throws IOException {
        String events = IntStream.rangeClosed(58, 60)
                .mapToObj(age -> ("2024-03-01," + age + "\n").repeat(age == 60 ? 40 : 5))
                .collect(Collectors.joining());
        count("90,900");
        Files.writeString(directory.resolve("list.csv"), "event_date,age\n" + events);

        Map.of("deaths.csv", 90, "list.csv", 60).forEach((name, last) -> {
            Set<Integer> open = new HashSet<>();
            ObservationTables.forEachRow(directory.resolve(name), name, Kind.DEATHS, ReadOptions.DEFAULT, row -> {
                if (row.cell().ageSpan() == Cell.OPEN) {
                    open.add(row.cell().age());
                }
            });
            assertThat(open).containsExactly(last);
        });
    }

    private CountedTable count(String lastRow) throws IOException {
        String rows = IntStream.range(0, 90)
                .mapToObj(age -> "2024," + age + "," + (10 + age) + "\n")
                .collect(Collectors.joining());
        Path file = Files.writeString(
                directory.resolve("deaths.csv"), "year,age,deaths\n" + rows + "2024," + lastRow + "\n");
        return ObservationTables.count(file, "deaths.csv", Kind.DEATHS, false, false, ReadOptions.DEFAULT);
    }
}
