package org.vigente.service.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.Fact;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.LedgerEntry.Admission;
import org.vigente.messaging.RecordPiles;
import org.vigente.messaging.RecordState;
import org.vigente.messaging.Topics;

class RecordHistoriesTest {
    @TempDir
    Path folder;

    @Test
    void eachHarmIsFoundAmongManyPilesWithItsSourceAndTimes() {
        RecordHistories found;
        try (var piles = new RecordPiles(folder, 7L * RecordPiles.PILE)) {
            for (int record = 0; record < 1000; record++) {
                add(
                        piles,
                        "a",
                        record,
                        record % 100 == 7 ? Admission.REPEATED : Admission.COUNTED,
                        null,
                        record % 100 == 7 ? null : 30,
                        null);
            }
            add(piles, "a", 7, Admission.COUNTED, null, 30, null);
            add(piles, "a", 8, Admission.SUPERSEDED, 30, 31, null);
            add(piles, "b", 2000, Admission.COUNTED, null, 30, null);
            add(piles, "b", 2000, Admission.COUNTED, null, 30, null);
            add(piles, "c", 3000, Admission.COUNTED, null, 30, null);
            add(piles, "c", 3000, Admission.SUPERSEDED, 31, 32, null);
            add(piles, "c", 3001, Admission.COUNTED, null, 30, RecordState.of(1, death(30)));
            add(piles, "c", 3001, Admission.REPEATED, null, null, RecordState.of(2, death(31)));
            found = RecordHistories.of(piles);
        }

        assertThat(found.problems().stream().map(Language.ENGLISH::word))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .contains(
                                        "of a, 9 records were taken for repeats",
                                        "from 1970-01-01T00:01:47Z to 1970-01-01T00:15:07Z"),
                        line -> assertThat(line).contains("of b, a record was counted more than once"),
                        line -> assertThat(line).contains("of c, 2 records lost an amendment"),
                        line -> assertThat(line).contains("VIGENTE_INTAKE_REPAIR"));
        assertThat(Language.ENGLISH.word(found.notes().get(0))).contains("of a, a record", "put right");
        assertThat(folder).isEmptyDirectory();
    }

    private static void add(
            RecordPiles piles,
            String source,
            int record,
            Admission outcome,
            Integer removed,
            Integer added,
            RecordState said) {
        byte[] hash = ByteBuffer.allocate(4).putInt(record).array();
        var input = new InputPosition(Topics.DEATHS, 0, 0, Instant.ofEpochSecond(record));
        piles.add(
                0,
                hash,
                new LedgerEntry(
                                source,
                                Kind.DEATHS,
                                hash,
                                outcome,
                                death(removed),
                                death(added),
                                0,
                                null,
                                input,
                                said,
                                null)
                        .toBytes());
    }

    private static Fact death(Integer age) {
        return age == null
                ? null
                : new Fact.Count(Cell.in(Period.ofYear(2020)).age(age, 1).build(), 1);
    }
}
