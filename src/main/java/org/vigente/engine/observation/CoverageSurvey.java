package org.vigente.engine.observation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.vigente.engine.core.Names;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.observation.Coverage.Extent;

/** Works out what a table covers from its rows, leaving out stray dates such as one death in 1900. */
final class CoverageSurvey {
    /** A period below this share of the typical one is a stray, unless solid periods enclose it. */
    private static final double STRAY_SHARE = 0.05;
    /** Late registrations from just before a monthly file's start can reach this share of the typical month. */
    private static final double LEADING_SHARE = 0.25;
    /** With fewer events than this expected, having none is no sign of a gap. */
    private static final double PLAUSIBLY_NONE = 5;

    private static final double FEW_EVENTS = 20;
    private static final int ISOLATION_MONTHS = 24;

    private final Kind kind;
    private final boolean byRegistration;
    private final SortedMap<Period, Double> counts = new TreeMap<>();
    private final Map<Integer, SortedSet<String>> regionsByYear = new HashMap<>();
    private final SortedMap<String, Long> regionAmounts = new TreeMap<>();
    private final Map<String, String> keys = new HashMap<>();
    private final SortedMap<Integer, Long> registrations = new TreeMap<>();
    private boolean signed;

    CoverageSurvey(Kind kind, boolean byRegistration) {
        this.kind = kind;
        this.byRegistration = byRegistration;
        this.signed = kind == Kind.RATES || kind == Kind.TRANSITIONS || kind == Kind.POPULATION;
    }

    void add(Cell cell, long amount) {
        if (cell.registered() >= 0) {
            registrations.merge(cell.registered(), amount, Long::sum);
        } else if (byRegistration) {
            return;
        }
        Period period = byRegistration ? new Period(cell.registered(), 1) : cell.period();
        signed |= cell.measure().equals(Cell.NET);
        // Whole millionths are exact in a double, so the order of the cells does not matter.
        counts.merge(period, kind == Kind.RATES ? 1.0 : Math.abs(amount), Double::sum);
        for (String place : List.of(cell.region(), cell.origin())) {
            if (Import.isNamed(place)) {
                String key = keys.computeIfAbsent(place, Names::key);
                regionsByYear
                        .computeIfAbsent(period.firstYear(), year -> new TreeSet<>())
                        .add(key);
                regionAmounts.merge(key, kind == Kind.RATES ? 0 : Math.abs(amount), Long::sum);
            }
        }
    }

    int lastRegistered() {
        return registrations.isEmpty() ? Cell.NOT_COLLECTED : registrations.lastKey();
    }

    Coverage coverage() {
        List<Period> covered = signed ? List.copyOf(counts.keySet()) : withoutStrays();
        double years = covered.stream().mapToInt(Period::months).sum() / 12.0;
        List<Extent> extents = new ArrayList<>();
        for (Period period : covered) {
            SortedSet<String> regions = regionsOf(period.firstYear(), years);
            int last = extents.size() - 1;
            if (last >= 0
                    && extents.get(last).period().endMonth() == period.firstMonth()
                    && extents.get(last).regions().equals(regions)) {
                Period run = extents.get(last).period();
                extents.set(last, new Extent(new Period(run.firstMonth(), run.months() + period.months()), regions));
            } else {
                extents.add(new Extent(period, regions));
            }
        }
        return new Coverage(extents);
    }

    private SortedSet<String> regionsOf(int year, double yearsCovered) {
        SortedSet<String> regions = new TreeSet<>(regionsByYear.getOrDefault(year, new TreeSet<>()));
        if (!regions.isEmpty() && kind != Kind.RATES) {
            regionAmounts.forEach((region, amount) -> {
                if (amount < PLAUSIBLY_NONE * kind.unit() * yearsCovered) {
                    regions.add(region);
                }
            });
        }
        return regions;
    }

    private List<Period> withoutStrays() {
        List<Period> seen = List.copyOf(counts.keySet());
        double typical = typicalMonth();
        var solid = new boolean[seen.size()];
        boolean started = false;
        for (int i = 0; i < solid.length; i++) {
            Period period = seen.get(i);
            boolean leading = !started && period.months() == 1 && typical >= FEW_EVENTS;
            solid[i] = perMonth(period) >= (leading ? LEADING_SHARE : STRAY_SHARE) * typical && !isolated(seen, i);
            started |= solid[i];
        }
        List<Period> covered = new ArrayList<>();
        for (int i = 0; i < solid.length; i++) {
            Period period = seen.get(i);
            boolean follows = reachesSolid(seen, solid, i, -1);
            boolean stillArriving = follows && !registrations.isEmpty();
            if (solid[i] || perMonth(period) == 0 || stillArriving || (follows && reachesSolid(seen, solid, i, 1))) {
                fillPlausibleGap(covered, period, typical);
                covered.add(period);
            }
        }
        return covered;
    }

    private static void fillPlausibleGap(List<Period> covered, Period next, double typical) {
        if (covered.isEmpty() || next.months() > 1) {
            return;
        }
        int from = covered.get(covered.size() - 1).endMonth();
        int gap = next.firstMonth() - from;
        if (gap > 0 && gap < 12 && gap * typical <= 2 * PLAUSIBLY_NONE) {
            for (int month = from; month < next.firstMonth(); month++) {
                covered.add(new Period(month, 1));
            }
        }
    }

    private static boolean reachesSolid(List<Period> seen, boolean[] solid, int start, int direction) {
        for (int i = start + direction; i >= 0 && i < solid.length; i += direction) {
            int earlier = Math.min(i, i - direction);
            if (seen.get(earlier).endMonth() < seen.get(earlier + 1).firstMonth()) {
                return false;
            }
            if (solid[i]) {
                return true;
            }
        }
        return false;
    }

    private boolean isolated(List<Period> seen, int i) {
        Period period = seen.get(i);
        boolean far = (i == 0 || period.firstMonth() - seen.get(i - 1).endMonth() > ISOLATION_MONTHS)
                && (i == seen.size() - 1 || seen.get(i + 1).firstMonth() - period.endMonth() > ISOLATION_MONTHS);
        return far && seen.size() > 2 && perMonth(period) * period.months() <= 2;
    }

    /** The monthly count of the period in which the median event fell. */
    private double typicalMonth() {
        return Summaries.weightedMedian(
                counts.keySet().stream().mapToDouble(this::perMonth).toArray(),
                counts.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    private double perMonth(Period period) {
        return counts.getOrDefault(period, 0.0) / kind.unit() / period.months();
    }
}
