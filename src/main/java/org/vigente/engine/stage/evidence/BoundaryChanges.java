package org.vigente.engine.stage.evidence;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Names;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Boundaries;
import org.vigente.engine.study.Boundaries.Share;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;

/** Puts counts into the study's latest boundaries. Amounts stay whole millionths, so no total changes. */
public final class BoundaryChanges {
    private BoundaryChanges() {}

    public static Snapshot of(Study study, Snapshot snapshot, Steps steps) {
        Boundaries boundaries = study.regions().boundaries();
        if (boundaries.isEmpty()) {
            return snapshot;
        }
        Snapshot redrawn = snapshot;
        Digest frame = study.frameDigest();
        for (SourceUse use : study.sources()) {
            if (use.kind() == Kind.RATES || use.inLatestBoundaries()) {
                continue;
            }
            SourceCounts counts = snapshot.counts(use.source(), use.kind());
            List<Block> blocks = counts.blocks().stream()
                    .map(block -> steps.run(
                            "boundaries " + use.source() + " " + block.period(),
                            Steps.key(frame, block.digest(), use.kind(), use.censusDate()),
                            notes -> redraw(block.withDaysApart(), names(boundaries, use, block))))
                    .toList();
            redrawn = redrawn.with(new SourceCounts(
                    use.source(), use.kind(), blocks, redraw(counts.imported(), boundaries), counts.declared()));
        }
        return redrawn;
    }

    private static Function<String, List<Share>> names(Boundaries boundaries, SourceUse use, Block block) {
        Map<String, List<Share>> known = new HashMap<>();
        if (use.kind() != Kind.TRANSITIONS) {
            return name -> known.computeIfAbsent(name, sent -> boundaries.during(sent, block.period()));
        }
        LocalDate date = use.censusDate().orElse(LocalDate.of(block.period().lastYear(), 6, 30));
        SortedSet<String> named = new TreeSet<>();
        block.forEach((cell, amount) -> named.add(cell.region()));
        return name -> known.computeIfAbsent(name, sent -> boundaries.on(sent, date, List.copyOf(named)));
    }

    /** Those who stayed in a region stayed in their part of it: moves between its parts were not recorded. */
    private static Block redraw(Block block, Function<String, List<Share>> shares) {
        Map<Cell, Long> amounts = new HashMap<>();
        block.forEach((cell, amount) -> {
            long given = 0;
            double sum = 0;
            Cell last = cell;
            for (Share region : shares.apply(cell.region())) {
                List<Share> origins = cell.origin().equals(cell.region())
                        ? List.of(new Share(region.region(), 1))
                        : shares.apply(cell.origin());
                for (Share origin : origins) {
                    sum += region.share() * origin.share();
                    last = new Cell(
                            cell.period(),
                            cell.registered(),
                            region.region(),
                            cell.sex(),
                            cell.age(),
                            cell.ageSpan(),
                            cell.birthYear(),
                            cell.measure(),
                            origin.region(),
                            cell.citizen(),
                            cell.post(),
                            Cell.NO_DAY);
                    long soFar = Math.round(amount * sum);
                    amounts.merge(last, soFar - given, Long::sum);
                    given = soFar;
                }
            }
            amounts.merge(last, amount - given, Long::sum);
        });
        return Block.of(block.period(), amounts).withDayTotals(block.dayTotals());
    }

    private static Coverage redraw(Coverage coverage, Boundaries boundaries) {
        List<Coverage.Extent> extents = new ArrayList<>();
        for (Coverage.Extent extent : coverage.extents()) {
            SortedSet<String> regions = new TreeSet<>();
            for (String name : extent.regions()) {
                boundaries.during(name, extent.period()).forEach(share -> regions.add(Names.key(share.region())));
            }
            extents.add(new Coverage.Extent(extent.period(), regions));
        }
        return new Coverage(extents);
    }
}
