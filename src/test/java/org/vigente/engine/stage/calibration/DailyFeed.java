package org.vigente.engine.stage.calibration;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.SourceCounts;

/** A register sent as events, each on its day. An event with no date of registration is sent two months after its own. */
public final class DailyFeed {
    private final SourceCounts all;
    private final NavigableMap<LocalDate, Map<Period, Map<Cell, Long>>> waiting = new TreeMap<>();
    private final Map<Period, Block> counted = new HashMap<>();
    private final Map<Period, Block> kept = new HashMap<>();

    /** Takes counts whose cells have their days. */
    public DailyFeed(SourceCounts all) {
        this(all, (cell, day) -> day);
    }

    /** {@code sent} gives the day on which a cell arrives, from the day on which it was registered. */
    public DailyFeed(SourceCounts all, BiFunction<Cell, LocalDate, LocalDate> sent) {
        this.all = all;
        for (Block block : all.blocks()) {
            block.forEach(
                    (cell, amount) -> waiting.computeIfAbsent(sent.apply(cell, dayOf(cell)), day -> new HashMap<>())
                            .computeIfAbsent(cell.period(), period -> new HashMap<>())
                            .put(cell, amount));
        }
    }

    /** The counts at the end of a day. Days must be asked for in order. */
    public SourceCounts until(LocalDate day) {
        Map<Period, Map<Cell, Long>> arrived = new HashMap<>();
        var due = waiting.headMap(day, true);
        due.values()
                .forEach(periods ->
                        periods.forEach((period, cells) -> arrived.computeIfAbsent(period, added -> new HashMap<>())
                                .putAll(cells)));
        due.clear();
        arrived.forEach((period, cells) -> {
            Block block =
                    counted.getOrDefault(period, Block.of(period, Map.of())).plus(cells);
            counted.put(period, block);
            kept.put(period, block.withDaysApart());
        });
        return new SourceCounts(all.source(), all.kind(), new ArrayList<>(kept.values()), Coverage.NONE, List.of());
    }

    static LocalDate dayOf(Cell cell) {
        if (cell.registered() < 0) {
            return Period.yearMonth(cell.period().endMonth() + 1).atEndOfMonth();
        }
        return cell.registeredDay() == Cell.NO_DAY
                ? Period.yearMonth(cell.registered()).atEndOfMonth()
                : Period.yearMonth(cell.registered()).atDay(cell.registeredDay());
    }
}
