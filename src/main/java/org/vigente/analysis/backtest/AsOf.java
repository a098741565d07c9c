package org.vigente.analysis.backtest;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Setting;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;

/**
 * A study and its counts as they were known on a day. A cell with only a month of registration counts
 * from that month's last day. A count with no such date, or a census with no {@code published}, is known some months later.
 */
public final class AsOf {
    private static final int CENSUS_LAG_MONTHS = 6;

    private AsOf() {}

    /** The study without the censuses that were not yet published. Its base always stays. */
    public static Study study(Study study, LocalDate day) {
        Setting listed = study.definition().root().entries().get("benchmarks");
        List<Options> censuses = study.options().sections("benchmarks");
        if (listed == null || censuses.isEmpty()) {
            return study;
        }
        List<Setting> items = listed instanceof Setting.Items list ? list.items() : List.of(listed);
        List<Setting> known = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            Options census = censuses.get(i);
            LocalDate published = census.has("published")
                    ? census.date("published")
                    : census.date("date").plusMonths(CENSUS_LAG_MONTHS);
            if (!published.isAfter(day)) {
                known.add(items.get(i));
            }
        }
        return Study.of(study.definition().with("benchmarks", new Setting.Items(known, listed.line())));
    }

    public static Snapshot snapshot(Study study, Snapshot snapshot, LocalDate day) {
        return new Snapshot(study.sources().stream()
                .map(use -> counts(snapshot.counts(use.source(), use.kind()), use, day))
                .toList());
    }

    /** The counts of the periods that had ended when a month began. A stock is of a day, so its period need only have begun. */
    static SourceCounts before(SourceCounts all, int month) {
        boolean stocks = all.kind() == Kind.POPULATION;
        List<Block> kept = all.blocks().stream()
                .filter(block -> stocks
                        ? block.period().firstMonth() <= month
                        : block.period().endMonth() <= month)
                .toList();
        int end =
                kept.stream().mapToInt(block -> block.period().endMonth()).max().orElse(0);
        return all.cut(kept, end, end);
    }

    private static SourceCounts counts(SourceCounts all, SourceUse use, LocalDate day) {
        int end = Period.monthNumber(day.plusDays(1));
        int month = Period.monthNumber(day);
        int lag = use.lagMonths();
        List<Block> blocks = new ArrayList<>();
        var dated = new long[2];
        int undatedUntil = end - lag;
        boolean open = false;
        for (Block block : all.blocks()) {
            if (block.period().firstMonth() > month) {
                continue;
            }
            Map<Cell, Long> known = new HashMap<>();
            var hasDays = new boolean[1];
            block.forEach((cell, amount) -> {
                hasDays[0] |= cell.registeredDay() != Cell.NO_DAY;
                boolean thisMonth = cell.registered() == month
                        && cell.registeredDay() != Cell.NO_DAY
                        && cell.registeredDay() <= day.getDayOfMonth();
                if (cell.registered() >= 0
                        ? cell.registered() < end || thisMonth
                        : cell.period().endMonth() + lag <= end) {
                    known.merge(cell.withoutDay(), amount, Long::sum);
                    dated[cell.registered() >= 0 ? 1 : 0] +=
                            Math.abs(amount / all.kind().unit());
                }
            });
            List<Block.DayTotal> days = block.dayTotals().stream()
                    .filter(total -> total.month() < end
                            || (hasDays[0] && total.month() == month && total.day() <= day.getDayOfMonth()))
                    .toList();
            open |= days.stream().anyMatch(total -> total.month() == month);
            blocks.add(Block.of(block.period(), known).withDayTotals(days));
            undatedUntil =
                    block.period().contains(undatedUntil) ? block.period().firstMonth() : undatedUntil;
        }
        int covered = dated[1] <= dated[0] ? undatedUntil : open ? month + 1 : end;
        return all.cut(blocks, covered, Math.min(end, covered));
    }
}
