package org.vigente.engine.source;

import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.study.Heaping;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;

/** A source as one study sees it: its blocks up to {@code observed-until}, and what they cover. */
public record StudySource(SourceUse use, List<Block> blocks, Coverage coverage) {
    public static StudySource of(SourceUse use, Study study, Snapshot snapshot) {
        SourceCounts counts = snapshot.counts(use.source(), use.kind());
        int until = study.timeline().observedUntil();
        for (Block block : counts.blocks()) {
            if (block.period().contains(until)) {
                until = block.period().firstMonth();
                break;
            }
        }
        int end = until;
        List<Block> kept = counts.blocks().stream()
                .filter(block -> block.period().endMonth() <= end)
                .toList();
        var seen = new SourceCounts(use.source(), use.kind(), kept, counts.imported(), counts.declared());
        return new StudySource(
                use, kept, LiveCoverage.of(seen, study.base().sum()).before(end));
    }

    public String name() {
        return use.source();
    }

    public List<Block> blocksIn(int year) {
        return blocks.stream()
                .filter(block -> block.period().overlap(Period.ofYear(year)) > 0)
                .toList();
    }

    /** The years that it covers some of, or has counts in. */
    public SortedSet<Integer> years() {
        SortedSet<Integer> years = new TreeSet<>();
        for (Period period : coverage.runs()) {
            addYears(period, years);
        }
        blocks.forEach(block -> addYears(block.period(), years));
        return years;
    }

    /** By region, whether it is covered in a period. A name that the study does not know is taken to cover whichever are not named. */
    public boolean[] regionsCovered(Regions regions, Period period) {
        var covered = new boolean[regions.count()];
        SortedSet<String> named = coverage.regionsIn(period);
        boolean all = named.isEmpty();
        for (String name : named) {
            int place = regions.find(name);
            all |= place == Regions.NO_PLACE;
            for (int region : place == Regions.NO_PLACE ? new int[0] : regions.members(place)) {
                covered[region] = true;
            }
        }
        if (all) {
            Arrays.fill(covered, true);
        }
        return covered;
    }

    public Digest digest() {
        Encoder out = new Encoder().digest(use.options().digest());
        blocks.forEach(block -> out.digest(block.digest()));
        coverage.writeTo(out);
        return out.toDigest();
    }

    /** The digest of what it says of one year. */
    public Digest digest(int year) {
        Encoder out = new Encoder().text(name()).integer(year).flag(Heaping.isCorrected(use.options()));
        blocksIn(year).forEach(block -> out.digest(block.digest()));
        for (int month = 0; month < 12; month++) {
            out.flag(coverage.covers(12 * year + month));
        }
        return out.texts(List.copyOf(coverage.regionsIn(Period.ofYear(year)))).toDigest();
    }

    private static void addYears(Period period, SortedSet<Integer> years) {
        for (int year = period.firstYear(); year <= period.lastYear(); year++) {
            years.add(year);
        }
    }
}
