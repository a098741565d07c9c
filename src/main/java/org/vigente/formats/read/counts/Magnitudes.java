package org.vigente.formats.read.counts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Group;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Import;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.study.Benchmark;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.notes.Doubt;
import org.vigente.formats.read.notes.ReadingNotes;

/**
 * The last net: says when a table's births, deaths or people are about twice, thrice or a thousand times what fits with
 * anything else that is known. It is a pure function of the tables, and never changes a figure.
 */
public final class Magnitudes {
    /** Below twice, to leave room for a real change on top of a doubling. */
    private static final double FAR = 1.75;

    /** Fewer events than this can double by chance. */
    private static final double FEWEST = 50;

    private static final int FEWEST_MONTHS = 6;
    private static final int MOST_YEARS_APART = 5;
    private static final int YEARS_FROM_BASE = 15;
    /** The limits of crude rates, per 1,000 people, outside which a table is more likely misread than true. */
    private static final double MOST_BIRTHS = 60;

    private static final double MOST_DEATHS = 35;
    private static final double LEAST_RATE = 0.2;
    private static final double FASTEST_GROWTH = 0.04;

    private Magnitudes() {}

    /** A table's events in each year that it covers, by region, scaled to twelve months. */
    public record YearlyCounts(String file, Kind kind, SortedMap<Integer, Map<String, Double>> years) {
        /** Migration may well double from one year to the next, so only births and deaths are kept. */
        public static YearlyCounts of(String file, Import table) {
            SortedMap<Integer, Map<String, Double>> years = new TreeMap<>();
            Map<Integer, Integer> parts = new HashMap<>();
            Map<String, String> keys = new HashMap<>();
            boolean vital = (table.kind() == Kind.BIRTHS || table.kind() == Kind.DEATHS) && !table.append();
            for (Block block : vital ? table.blocks() : List.<Block>of()) {
                Period period = block.period();
                if (table.coverage().monthsOf(period) == period.months()) {
                    Map<String, Double> regions = years.computeIfAbsent(period.lastYear(), year -> new HashMap<>());
                    block.forEach((cell, amount) -> regions.merge(
                            keys.computeIfAbsent(cell.region(), Names::key),
                            (double) amount / table.kind().unit(),
                            Double::sum));
                    if (period.months() < 12) {
                        parts.put(period.lastYear(), table.coverage().monthsOf(Period.ofYear(period.lastYear())));
                    }
                }
            }
            parts.forEach((year, months) -> years.computeIfPresent(year, (any, regions) -> {
                regions.replaceAll((region, events) -> events * 12 / months);
                return months < FEWEST_MONTHS ? null : regions;
            }));
            return new YearlyCounts(file, table.kind(), years);
        }
    }

    /** Compares each of a table's years with the one before. */
    public static List<Doubt> ofYears(YearlyCounts table) {
        List<Message> steps = new ArrayList<>();
        table.years().forEach((year, regions) -> {
            SortedMap<Integer, Map<String, Double>> before = table.years().subMap(year - MOST_YEARS_APART, year);
            if (!before.isEmpty()) {
                int last = before.lastKey();
                compare(regions, before.getOrDefault(last, Map.of()), year, last)
                        .ifPresent(steps::add);
            }
        });
        return doubts(steps, Message.of("read.net.years", table.kind(), ReadingNotes.some(steps)));
    }

    /** Compares a table with another of its kind, in the years that both have, or else in the nearest. */
    public static List<Doubt> beside(YearlyCounts table, YearlyCounts other) {
        List<Message> found = new ArrayList<>();
        boolean shared =
                !Collections.disjoint(table.years().keySet(), other.years().keySet());
        int reach = shared ? 0 : 2;
        table.years()
                .forEach((year, regions) -> other.years().subMap(year - reach, year + reach + 1).entrySet().stream()
                        .filter(near -> table.kind() == other.kind())
                        .min(Comparator.comparing(near -> Math.abs(near.getKey() - year)))
                        .flatMap(near -> compare(
                                regions,
                                near.getValue(),
                                Message.of("read.net.in", year, table.file()),
                                Message.of("read.net.in", near.getKey(), other.file())))
                        .ifPresent(found::add));
        return doubts(found, Message.of("read.net.tables", table.kind(), ReadingNotes.some(found)));
    }

    /** Compares a table with the people of a study's base who live in its regions. */
    public static List<Doubt> againstBase(YearlyCounts table, Study study) {
        List<Message> found = new ArrayList<>();
        int base = study.timeline().baseYear();
        table.years().subMap(base - YEARS_FROM_BASE, base + YEARS_FROM_BASE + 1).forEach((year, regions) -> {
            Set<Integer> members = new HashSet<>();
            double events = 0;
            for (Map.Entry<String, Double> region : regions.entrySet()) {
                int place = region.getKey().isEmpty()
                        ? study.regions().total()
                        : study.regions().find(region.getKey());
                if (place != Regions.NO_PLACE) {
                    IntStream.of(study.regions().members(place)).forEach(members::add);
                    events += region.getValue();
                }
            }
            double people = members.isEmpty()
                    ? study.base().sum()
                    : members.stream().mapToDouble(study.base()::sum).sum();
            events = members.isEmpty() ? sum(regions, regions.keySet()) : events;
            double rate = 1_000 * events / people;
            double most = (table.kind() == Kind.BIRTHS ? MOST_BIRTHS : MOST_DEATHS)
                    * Math.exp(FASTEST_GROWTH * Math.max(0, year - base));
            if ((rate > most && events >= FEWEST)
                    || (rate < LEAST_RATE && people * LEAST_RATE / 1_000 >= FEWEST / 10)) {
                found.add(Message.of("read.net.rate", year, rate));
            }
        });
        return doubts(found, Message.of("read.net.base", table.kind(), ReadingNotes.some(found)));
    }

    /** Compares each of a study's censuses that counts everybody with its base. */
    public static List<Doubt> ofCensuses(Study study) {
        List<Doubt> doubts = new ArrayList<>();
        for (Benchmark census : study.benchmarks()) {
            int years = census.date().getYear() - study.timeline().baseYear();
            double growth = Math.exp(FASTEST_GROWTH * Math.abs(years) / 2);
            for (List<Group> table : census.counted()) {
                double counted = table.stream().mapToDouble(Group::amount).sum();
                double people = table.stream()
                        .flatMapToInt(group -> IntStream.of(group.regions()))
                        .distinct()
                        .mapToDouble(study.base()::sum)
                        .sum();
                // A census of some ages alone is smaller than the base, but not a hundred times.
                if (counted > FAR * growth * people || counted < people / 200) {
                    doubts.add(Doubt.of(Message.sentences(
                            Message.of("read.net.census", census.date(), counted, people),
                            Message.of("read.net.advice"))));
                }
            }
        }
        return doubts;
    }

    /** Over the regions that both have; or over all, where one of them has none. */
    private static Optional<Message> compare(
            Map<String, Double> these, Map<String, Double> those, Object name, Object otherName) {
        Set<String> shared = new HashSet<>(these.keySet());
        shared.retainAll(those.keySet());
        boolean whole = these.containsKey(Cell.NO_TEXT) || those.containsKey(Cell.NO_TEXT);
        shared.removeAll(List.of(Cell.UNKNOWN_TEXT, Cell.ABROAD));
        double first = sum(these, whole ? these.keySet() : shared);
        double second = sum(those, whole ? those.keySet() : shared);
        double larger = Math.max(first, second);
        double times = larger / Math.min(first, second);
        if (larger < 2 * FEWEST || times < FAR || Double.isInfinite(times)) {
            return Optional.empty();
        }
        BigDecimal about = new BigDecimal(BigDecimal.valueOf(times)
                .round(new MathContext(2))
                .stripTrailingZeros()
                .toPlainString());
        return Optional.of(
                first > second
                        ? Message.of("read.net.times", name, about, otherName)
                        : Message.of("read.net.times", otherName, about, name));
    }

    private static double sum(Map<String, Double> regions, Set<String> among) {
        return among.stream()
                .mapToDouble(region -> regions.getOrDefault(region, 0.0))
                .sum();
    }

    private static List<Doubt> doubts(List<Message> found, Message message) {
        return found.isEmpty()
                ? List.of()
                : List.of(Doubt.of(Message.sentences(message, Message.of("read.net.advice"))));
    }
}
