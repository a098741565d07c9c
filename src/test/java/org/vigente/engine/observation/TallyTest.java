package org.vigente.engine.observation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.vigente.engine.core.Period;

class TallyTest {
    @Test
    void packingManyCellsKeepsTheirSumsAndWhatZerosCover() {
        Period year = Period.ofYear(2019);
        var tally = new Tally().add(Cell.in(Period.ofYear(2018)).build(), 0);
        Map<Cell, Long> expected = new HashMap<>();
        for (int row = 0; row < 300_000; row++) {
            Cell cell = Cell.in(year).registered(row % 260_000).build();
            tally.add(cell, Kind.DEATHS.unit());
            expected.merge(cell, Kind.DEATHS.unit(), Long::sum);
        }

        Import table = tally.toImport(Kind.DEATHS, false, false);

        assertThat(table.blocks()).containsExactly(Block.of(year, expected));
        assertThat(table.coverage()).hasToString("2018 to 2019");
    }
}
