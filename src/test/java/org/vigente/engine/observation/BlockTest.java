package org.vigente.engine.observation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Period;

class BlockTest {
    private static final Period MONTH = Period.ofMonth(2024, 3);

    @Test
    void addingChangesInTurnGivesTheBytesOfTheirSum() {
        var random = new SplittableRandom(1);
        Map<Cell, Long> sums = new HashMap<>();
        Block block = Block.of(MONTH, sums);
        for (int batch = 0; batch < 300; batch++) {
            Map<Cell, Long> changes = new HashMap<>();
            for (int left = random.nextInt(12); left > 0; left--) {
                Cell cell = Cell.in(MONTH)
                        .region("R" + random.nextInt(4))
                        .age(random.nextInt(4), 1)
                        .post("P" + random.nextInt(2))
                        .build();
                changes.put(cell, random.nextBoolean() ? -sums.getOrDefault(cell, 0L) : random.nextLong(-2, 3));
            }
            changes.forEach((cell, amount) -> sums.merge(cell, amount, Long::sum));
            sums.values().removeIf(amount -> amount == 0);

            block = block.plus(changes);

            assertThat(block.toMap()).isEqualTo(sums);
            assertThat(block.encode()).isEqualTo(Block.of(MONTH, sums).encode());
        }
    }

    @Test
    void settingDaysApartKeepsTheSumsByCellAndByDay() {
        var random = new SplittableRandom(2);
        for (int trial = 0; trial < 200; trial++) {
            Map<Cell, Long> cells = new HashMap<>();
            for (int left = random.nextInt(80); left > 0; left--) {
                Cell.Builder cell =
                        Cell.in(MONTH).region("R" + random.nextInt(2)).post("P" + random.nextInt(2));
                if (random.nextInt(8) > 0) {
                    cell.registered(MONTH.firstMonth() + random.nextInt(3), random.nextInt(32));
                }
                cells.put(cell.build(), random.nextLong(-2, 3));
            }
            Map<Cell, Long> byMonth = new HashMap<>();
            cells.forEach((cell, amount) -> byMonth.merge(cell.withoutDay(), amount, Long::sum));
            byMonth.values().removeIf(amount -> amount == 0);
            Block block = Block.of(MONTH, cells);

            Block apart = block.withDaysApart();

            assertThat(apart.toMap()).isEqualTo(byMonth);
            assertThat(apart.dayTotals()).isEqualTo(sumsByDay(cells)).isEqualTo(block.dayTotals());
            assertThat(apart.withDayTotals(List.of())).isEqualTo(Block.of(MONTH, byMonth));
        }
    }

    @Test
    void figuresDigestedInPiecesHaveTheDigestOfTheirBytes() {
        for (int length : new int[] {0, 1, 1024, 2500}) {
            double[] figures = new SplittableRandom(length).doubles(length).toArray();

            assertThat(Encoder.of("test", 1).toDigestWith(figures, figures))
                    .isEqualTo(Encoder.of("test", 1)
                            .figures(figures)
                            .figures(figures)
                            .toDigest());
        }
    }

    private static List<Block.DayTotal> sumsByDay(Map<Cell, Long> cells) {
        List<Block.DayTotal> totals = new ArrayList<>();
        for (int month = MONTH.firstMonth(); month < MONTH.firstMonth() + 3; month++) {
            for (int day = 1; day <= 31; day++) {
                long sum = 0;
                for (Cell cell : cells.keySet()) {
                    sum += cell.registered() == month && cell.registeredDay() == day ? cells.get(cell) : 0;
                }
                if (sum != 0) {
                    totals.add(new Block.DayTotal(month, day, sum));
                }
            }
        }
        return totals;
    }
}
