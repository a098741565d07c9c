package org.vigente.engine.observation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.core.Period;
import org.vigente.engine.core.Worded;

/** The months and regions for which silence means zero. */
public record Coverage(List<Extent> extents) implements Worded {
    public static final Coverage NONE = new Coverage(List.of());

    /** A period with the {@link Names#key keys} of the regions covered in it, or none for the whole territory. */
    public record Extent(Period period, SortedSet<String> regions) {
        public Extent {
            regions = Collections.unmodifiableSortedSet(new TreeSet<>(regions));
        }

        public static Extent whole(Period period) {
            return new Extent(period, new TreeSet<>());
        }
    }

    public Coverage {
        extents = List.copyOf(extents);
    }

    /** These periods, for the whole territory. */
    public static Coverage of(Collection<Period> periods) {
        return new Coverage(periods.stream().map(Extent::whole).toList());
    }

    public boolean covers(int month) {
        return extents.stream().anyMatch(extent -> extent.period().contains(month));
    }

    /** How many of the period's months are covered, for any region. */
    public int monthsOf(Period period) {
        int covered = 0;
        for (int month = period.firstMonth(); month < period.endMonth(); month++) {
            covered += covers(month) ? 1 : 0;
        }
        return covered;
    }

    /** The keys of the regions covered at some time in the period; empty for the whole territory, or for none. */
    public SortedSet<String> regionsIn(Period period) {
        SortedSet<String> regions = new TreeSet<>();
        for (Extent extent : extents) {
            if (extent.period().overlap(period) > 0) {
                if (extent.regions().isEmpty()) {
                    return new TreeSet<>();
                }
                regions.addAll(extent.regions());
            }
        }
        return regions;
    }

    /** The unbroken runs of covered months, in order. */
    public List<Period> runs() {
        List<Period> runs = new ArrayList<>();
        for (Period next : extents.stream().map(Extent::period).sorted().toList()) {
            int last = runs.size() - 1;
            if (last >= 0 && runs.get(last).endMonth() >= next.firstMonth()) {
                Period run = runs.get(last);
                int end = Math.max(run.endMonth(), next.endMonth());
                runs.set(last, new Period(run.firstMonth(), end - run.firstMonth()));
            } else {
                runs.add(next);
            }
        }
        return runs;
    }

    public Coverage union(Coverage other) {
        List<Extent> all = new ArrayList<>(extents);
        other.extents.stream().filter(extent -> !extents.contains(extent)).forEach(all::add);
        all.sort((a, b) -> a.period().equals(b.period())
                ? a.regions().toString().compareTo(b.regions().toString())
                : a.period().compareTo(b.period()));
        return new Coverage(all);
    }

    /** The part before a month. */
    public Coverage before(int endMonth) {
        List<Extent> kept = new ArrayList<>();
        for (Extent extent : extents) {
            int first = extent.period().firstMonth();
            int end = Math.min(endMonth, extent.period().endMonth());
            if (end > first) {
                kept.add(new Extent(new Period(first, end - first), extent.regions()));
            }
        }
        return new Coverage(kept);
    }

    public void writeTo(Encoder out) {
        out.integer(extents.size());
        for (Extent extent : extents) {
            out.integer(extent.period().firstMonth()).integer(extent.period().months());
            out.texts(List.copyOf(extent.regions()));
        }
    }

    public static Coverage readFrom(Decoder in) {
        List<Extent> extents = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            extents.add(new Extent(new Period(in.integer(), in.integer()), new TreeSet<>(in.texts())));
        }
        return new Coverage(extents);
    }

    @Override
    public Message message() {
        return extents.isEmpty() ? Message.of("study.nothing-covered") : Message.joined(", ", runs());
    }

    @Override
    public String toString() {
        return extents.isEmpty()
                ? "nothing"
                : String.join(", ", runs().stream().map(Period::toString).toList());
    }
}
