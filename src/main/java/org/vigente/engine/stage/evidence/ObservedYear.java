package org.vigente.engine.stage.evidence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.source.Breakdown;
import org.vigente.engine.source.SourceYear;

/**
 * One flow in one calendar year, with the sources believed for it. Sources are never added together.
 *
 * @param total the first-listed source that covers all the year, or else about as much of it as any, or else has stray events in it
 * @param breakdowns for each breakdown, the first source that states it
 */
public record ObservedYear(SourceYear total, Map<Breakdown, SourceYear> breakdowns, Correction correction) {
    /** A source this far behind another is merely slower, and keeps its place. */
    private static final int USUAL_LAG_MONTHS = 2;

    /** Chooses among the sources' years, given in the study's order. */
    public static Optional<ObservedYear> choose(List<SourceYear> listed) {
        List<SourceYear> sources = new ArrayList<>(listed);
        sources.sort(Comparator.comparing(year -> listed.stream().anyMatch(other -> isOutdone(year, other))));
        return sources.stream()
                .filter(SourceYear::coversAll)
                .findFirst()
                .or(() -> sources.stream()
                        .filter(year -> year.monthsCovered() > 0)
                        .findFirst())
                .or(() -> sources.stream().filter(year -> year.total() != 0).findFirst())
                .map(total -> new ObservedYear(total, breakdowns(total, sources), Correction.none()));
    }

    /** False for a year that has nothing but stray events. */
    public boolean isCovered() {
        return total.monthsCovered() > 0;
    }

    /** Whether the counts stand for a region in a month of the year, counted from 0. */
    public boolean sees(int region, int month) {
        boolean[] silent = correction.silent();
        return total.regions()[region] && total.months()[month] && (silent.length == 0 || !silent[12 * region + month]);
    }

    public boolean seesAll() {
        return total.coversAll() && correction.silent().length == 0 && Sums.of(correction.toCome()) == 0;
    }

    /** The share of a region's month that the counts stand for. */
    public double shareSeen(int region, int month) {
        return sees(region, month) ? 1 - correction.toCome()[month] : 0;
    }

    public boolean states(Breakdown breakdown) {
        return breakdowns.containsKey(breakdown);
    }

    public ObservedYear with(Correction other) {
        return new ObservedYear(total, breakdowns, other);
    }

    public Digest digest() {
        Encoder out = new Encoder().digest(total.digest()).digest(correction.digest());
        breakdowns.forEach((breakdown, source) -> out.text(breakdown.name()).digest(source.digest()));
        return out.toDigest();
    }

    /** Whether a source began later in the year than another that has more of it, or has fallen well behind that one. */
    private static boolean isOutdone(SourceYear source, SourceYear other) {
        int more = other.monthsCovered() - source.monthsCovered();
        return (other.coversEveryRegion() || !source.coversEveryRegion())
                && (more > USUAL_LAG_MONTHS || (more > 0 && firstMonth(other) < firstMonth(source)));
    }

    private static int firstMonth(SourceYear source) {
        return IntStream.range(0, 12)
                .filter(month -> source.months()[month])
                .findFirst()
                .orElse(12);
    }

    /** A source that lacks some of the total's regions or months cannot say how the total divides among them. */
    private static Map<Breakdown, SourceYear> breakdowns(SourceYear total, List<SourceYear> sources) {
        Map<Breakdown, SourceYear> chosen = new EnumMap<>(Breakdown.class);
        for (Breakdown breakdown : Breakdown.values()) {
            sources.stream()
                    .filter(source ->
                            source.monthsCovered() > 0 && source.stated().contains(breakdown))
                    .filter(source -> source.source().equals(total.source())
                            || switch (breakdown) {
                                case REGION -> source.coversEveryRegion() && total.coversEveryRegion();
                                case MONTH -> source.monthsCovered() == 12;
                                case SEX, AGE -> true;
                            })
                    .findFirst()
                    .ifPresent(source -> chosen.put(breakdown, source));
        }
        return chosen;
    }
}
