package org.vigente.engine.stage.estimate;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.projection.Closure;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.source.StudySource;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Benchmark;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.Timeline;

/** The population as a census or a source of stocks found it at one moment, in one table or several. */
public final class PopulationCount {
    /** A stock that lacks more of the country than this is of some regions or ages alone. */
    private static final double LEAST_COVERED = 0.98;

    private final Anchor at;
    private final List<List<Group>> tables;
    private final String source;

    private PopulationCount(Anchor at, List<List<Group>> tables, String source) {
        this.at = at;
        this.tables = tables;
        this.source = source;
    }

    Anchor at() {
        return at;
    }

    /** The name of its source of stocks, or nothing for a census. */
    String source() {
        return source;
    }

    public double time(Timeline timeline) {
        return at.time(timeline);
    }

    /** A stock as one more census to meet. */
    Benchmark asCensus(Study study, Digest key) {
        LocalDate day = LocalDate.ofYearDay(at.year(), 1)
                .datesUntil(LocalDate.ofYearDay(at.year() + 1, 1))
                .min(Comparator.comparingDouble(date -> Math.abs(Timeline.position(date) - at.position())))
                .orElseThrow();
        return Censuses.exact(study, day, tables, key);
    }

    /** Whether a table has both regions and ages. */
    public boolean statesAges() {
        return tables.stream()
                .flatMap(List::stream)
                .anyMatch(group -> group.regions().length == 1 && group.fromAge() > 0);
    }

    /** The censuses, and the stocks on other dates, in order. Of two sources, the one listed first counts. */
    static List<PopulationCount> allOf(Study study, Evidence evidence, Grid base, StepNotes notes) {
        Timeline timeline = study.timeline();
        NavigableMap<Double, PopulationCount> counts = new TreeMap<>();
        Consumer<PopulationCount> offer = count -> {
            double time = count.at().time(timeline);
            if (counts.subMap(time - 0.25, time + 0.25).isEmpty()) {
                counts.put(time, count);
            }
        };
        offer.accept(new PopulationCount(Anchor.at(timeline.baseDate()), List.of(Censuses.cells(study, base)), ""));
        study.benchmarks()
                .forEach(census ->
                        offer.accept(new PopulationCount(Anchor.at(census.date()), census.corrected(base), "")));
        for (StudySource source : evidence.sources(Kind.POPULATION)) {
            source.blocks()
                    .forEach(block ->
                            ofStock(study, source.name(), block, base, notes).ifPresent(offer));
        }
        return List.copyOf(counts.values());
    }

    /** In full detail, with whatever it does not state taken from a pattern. */
    public Grid on(Grid pattern) {
        return Group.fitInTurn(tables, pattern, Closure.ROUNDS_OF_TABLES);
    }

    public boolean statesEveryRegion(Regions regions) {
        int width = Math.max(1, regions.areas().length);
        return tables.stream()
                .anyMatch(table ->
                        !table.isEmpty() && table.stream().allMatch(group -> group.regions().length <= width));
    }

    /** Those of unknown region, sex or age are shared among the rest. */
    private static Optional<PopulationCount> ofStock(
            Study study, String source, Block block, Grid base, StepNotes notes) {
        Regions regions = study.regions();
        int year = block.period().lastYear();

        var covered = new Grid(base.regions(), base.ages());
        List<Group> groups = new ArrayList<>();
        SortedSet<String> strangers = new TreeSet<>();
        block.forEach((cell, amount) -> {
            boolean whole = cell.region().equals(Cell.NO_TEXT) || regions.count() == 1;
            int place = whole ? regions.total() : regions.find(cell.region());
            if (place == Regions.NO_PLACE && !cell.region().equals(Cell.UNKNOWN_TEXT)) {
                strangers.add(cell.region());
            } else if (place != Regions.NO_PLACE && cell.sex() != Cell.UNKNOWN && cell.age() != Cell.UNKNOWN) {

                groups.add(new Group(
                        regions.members(place),
                        cell.sex() < 0 ? Group.BOTH_SEXES : cell.sex(),
                        Math.min(study.openAge(), Math.max(0, cell.age())),
                        cell.endAge(study.ages()),
                        amount / (double) Kind.POPULATION.unit()));
            }
        });
        groups.forEach(group -> group.forEachCell(covered, i -> covered.values()[i] = 1));
        if (!strangers.isEmpty() || covered.dot(base) < LEAST_COVERED * base.sum()) {
            notes.warn(
                    "unusable-stock",
                    strangers.isEmpty()
                            ? Message.of("stocks.partial", source, StepNotes.YEARS)
                            : Message.of(
                                    "stocks.unknown-regions",
                                    source,
                                    StepNotes.YEARS,
                                    strangers.stream().limit(20).toList()),
                    year);
            return Optional.empty();
        }
        Grid stated = Group.spread(groups, base);
        double scale = stated.sum() > 0 ? block.total() / (double) Kind.POPULATION.unit() / stated.sum() : 0;
        // Rows may overlap, as ages past the open one do, so each group takes the sum of all that lie in it.
        List<Group> table = groups.stream()
                .map(group -> group.withAmount(scale * group.sumIn(stated)))
                .toList();
        return Optional.of(new PopulationCount(dayIn(block.period(), study.timeline()), List.of(table), source));
    }

    /** The reference day if the period has it, and else its middle: a stored date keeps only its month. */
    private static Anchor dayIn(Period period, Timeline timeline) {
        // 31 December and the next 1 January are one moment.
        int reach = period.months() == 1 ? 1 : 0;

        for (int year = period.firstYear() - reach; year <= period.lastYear() + reach; year++) {
            double month = 12 * (year + timeline.reference());
            if (month >= period.firstMonth() && month <= period.endMonth()) {
                return new Anchor(year, timeline.reference());
            }
        }
        double middle = (period.firstMonth() + period.months() / 2.0) / 12;
        return new Anchor((int) middle, middle % 1);
    }
}
