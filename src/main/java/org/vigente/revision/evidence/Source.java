package org.vigente.revision.evidence;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.vigente.observation.Block;
import org.vigente.observation.Coverage;
import org.vigente.observation.Digest;
import org.vigente.observation.Encoder;
import org.vigente.observation.Period;
import org.vigente.observation.Snapshot;
import org.vigente.observation.SourceCounts;
import org.vigente.study.Heaping;
import org.vigente.study.SourceUse;
import org.vigente.study.Study;

/** A source as one study sees it: its blocks up to {@code observed-until}, and what they cover. */
public record Source(SourceUse use, List<Block> blocks, Coverage coverage) {
    public static Source of(SourceUse use, Study study, Snapshot snapshot) {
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
        return new Source(use, kept, LiveCoverage.of(seen, study.base().sum()).before(end));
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
