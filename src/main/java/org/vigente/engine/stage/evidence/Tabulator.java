package org.vigente.engine.stage.evidence;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.source.Breakdown;
import org.vigente.engine.source.SourceYear;
import org.vigente.engine.source.SourceYear.Cases;
import org.vigente.engine.source.SourceYear.LexisTriangle;
import org.vigente.engine.source.SourceYear.Timing;
import org.vigente.engine.source.StudySource;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Heaping;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/** Sums one source's cells of one year into a {@link SourceYear}, and reports those that the study cannot place. */
final class Tabulator {
    private static final int MOST_NAMES_SHOWN = 20;

    /** A year counts as having this many events at least, so that one of its first few is no large share of it. */
    private static final double FEWEST_WEIGHED = 1000;

    private final Regions regions;
    private final int ages;
    private final StudySource source;
    private final Flow flow;
    private final int year;
    // Sums are of whole millionths, which a double holds exactly.
    private final Map<Long, double[]> cases = new HashMap<>();
    private final Map<Long, double[]> timings = new HashMap<>();
    private final Map<Long, double[]> routes = new HashMap<>();
    private final Map<String, Integer> places = new HashMap<>();
    private final SortedSet<String> strangers = new TreeSet<>();
    private final double[] stated = new double[Breakdown.values().length];
    private double total;
    private double nonResidents;
    private double misplaced;

    Tabulator(Study study, StudySource source, Flow flow, int year) {
        this.regions = study.regions();
        this.ages = study.ages();
        this.source = source;
        this.flow = flow;
        this.year = year;
    }

    SourceYear tabulate(StepNotes notes) {
        Period whole = Period.ofYear(year);
        for (Block block : source.blocksIn(year)) {
            double share =
                    (double) block.period().overlap(whole) / block.period().months();
            block.forEach((cell, amount) -> add(cell, share * directed(cell, amount)));
        }
        report(notes);
        var months = new boolean[12];
        for (int month = 0; month < 12; month++) {
            months[month] = source.coverage().covers(whole.firstMonth() + month);
        }
        Set<Breakdown> breakdowns = EnumSet.noneOf(Breakdown.class);
        for (Breakdown breakdown : Breakdown.values()) {
            if (total > 0 && 2 * stated[breakdown.ordinal()] >= total) {
                breakdowns.add(breakdown);
            }
        }
        return new SourceYear(
                source.name(),
                months,
                source.regionsCovered(regions, whole),
                Heaping.isCorrected(source.use().options()) ? HeapedAges.corrected(cases(), ages) : cases(),
                timings(),
                routes(),
                persons(total),
                breakdowns,
                Steps.key(source.digest(year), flow));
    }

    /** The part of a cell's amount that belongs to this flow. A net flow is inward or outward by its sign. */
    private double directed(Cell cell, long amount) {
        if (flow == Flow.BIRTHS || flow == Flow.DEATHS) {
            return amount;
        }
        return switch (cell.measure()) {
            case Cell.IN -> flow.sign() > 0 ? amount : 0;
            case Cell.OUT -> flow.sign() < 0 ? amount : 0;
            case Cell.NET -> Math.max(0, flow.sign() * amount);
            default -> isMove(cell) ? amount : 0;
        };
    }

    private boolean isMove(Cell cell) {
        if (source.use().kind() != Kind.MOVES
                || cell.origin().equals(Cell.ABROAD)
                || cell.region().equals(Cell.ABROAD)) {
            return false;
        }
        int origin = place(cell.origin());
        return origin != place(cell.region()) || origin >= regions.count();
    }

    private void add(Cell cell, double amount) {
        if (amount == 0) {
            return;
        }
        String region = flow == Flow.MOVES_OUT && cell.measure().equals(Cell.NO_TEXT) ? cell.origin() : cell.region();
        if (region.equals(Cell.ABROAD)) {
            nonResidents += amount;
            return;
        }
        int place = place(region);
        int sex = cell.sex() < 0 ? Group.BOTH_SEXES : cell.sex();
        int fromAge = cell.age() < 0 ? 0 : Math.min(cell.age(), ages - 1);
        int toAge = cell.endAge(ages);
        int fromMonth = Math.max(0, cell.period().firstMonth() - 12 * year);
        int toMonth = Math.min(12, cell.period().endMonth() - 12 * year);
        sum(cases, pack(place, sex + 1, fromAge, toAge, triangle(cell).ordinal()), amount);
        sum(timings, pack(place, 0, fromMonth, toMonth, 0), amount);
        int destination =
                flow == Flow.MOVES_OUT && cell.measure().equals(Cell.NO_TEXT) ? place(cell.region()) : regions.total();
        if (flow == Flow.MOVES_OUT && place < regions.count() && destination < regions.count()) {
            sum(routes, pack(place * regions.count() + destination, sex + 1, fromAge, toAge, 0), amount);
        }
        total += amount;
        misplaced += strangers.contains(region) ? Math.abs(amount) : 0;
        stated[Breakdown.REGION.ordinal()] += place == regions.total() ? 0 : amount;
        stated[Breakdown.SEX.ordinal()] += cell.sex() < 0 ? 0 : amount;
        stated[Breakdown.AGE.ordinal()] += cell.age() < 0 ? 0 : amount;
        stated[Breakdown.MONTH.ordinal()] += cell.period().months() > 1 ? 0 : amount;
    }

    private LexisTriangle triangle(Cell cell) {
        if (cell.birthYear() < 0 || cell.age() < 0 || cell.ageSpan() != 1) {
            return LexisTriangle.UNKNOWN;
        }
        return switch (year - cell.age() - cell.birthYear()) {
            case 0 -> LexisTriangle.LOWER;
            case 1 -> LexisTriangle.UPPER;
            default -> LexisTriangle.UNKNOWN;
        };
    }

    private int place(String name) {
        return places.computeIfAbsent(name, sent -> {
            if (sent.equals(Cell.NO_TEXT) || sent.equals(Cell.UNKNOWN_TEXT)) {
                return regions.total();
            }
            int place = regions.find(sent);
            if (place == Regions.NO_PLACE) {
                strangers.add(sent);
                return regions.total();
            }
            return place;
        });
    }

    private void report(StepNotes notes) {

        if (!strangers.isEmpty()) {
            List<String> shown = strangers.stream().limit(MOST_NAMES_SHOWN).toList();
            int more = strangers.size() - shown.size();
            notes.warn(
                    "unknown-region",
                    Message.of(
                            "stage.counts-of-unknown-regions",
                            source.use().kind(),
                            source.name(),
                            StepNotes.YEARS,
                            more > 0 ? Message.of("stage.and-more", shown, more) : shown),
                    year);
            notes.weigh(
                    "unknown-region",
                    source.name(),
                    flow.label(),
                    year,
                    persons(misplaced) / Math.max(FEWEST_WEIGHED, persons(total)));
        }
        if (nonResidents != 0) {
            double persons = persons(nonResidents);

            notes.record(new StepNotes.CalibrationRow(
                    source.name(),
                    flow.label(),
                    "residence",
                    "non_residents",
                    "" + year,
                    persons,
                    persons,
                    persons,
                    true));
        }
    }

    private List<Cases> cases() {
        List<Cases> list = new ArrayList<>();
        new TreeMap<>(cases)
                .forEach((key, sum) -> list.add(new Cases(
                        (int) (key >> 32),
                        field(key, 3) - 1,
                        field(key, 2),
                        field(key, 1),
                        LexisTriangle.values()[field(key, 0)],
                        persons(sum[0]))));
        return list;
    }

    private List<Timing> timings() {
        List<Timing> list = new ArrayList<>();
        new TreeMap<>(timings)
                .forEach((key, sum) ->
                        list.add(new Timing((int) (key >> 32), field(key, 2), field(key, 1), persons(sum[0]))));
        return list;
    }

    private List<SourceYear.Route> routes() {
        List<SourceYear.Route> list = new ArrayList<>();
        new TreeMap<>(routes).forEach((key, sum) -> {
            int pair = (int) (key >> 32);
            list.add(new SourceYear.Route(
                    pair / regions.count(),
                    pair % regions.count(),
                    field(key, 3) - 1,
                    field(key, 2),
                    field(key, 1),
                    Math.max(0, persons(sum[0]))));
        });
        return list;
    }

    private double persons(double amount) {
        return amount / source.use().kind().unit();
    }

    private static void sum(Map<Long, double[]> sums, long key, double amount) {
        sums.computeIfAbsent(key, added -> new double[1])[0] += amount;
    }

    private static long pack(int place, int third, int second, int first, int zeroth) {
        return (long) place << 32 | (long) third << 24 | (long) second << 16 | (long) first << 8 | zeroth;
    }

    private static int field(long key, int index) {
        return (int) (key >> (8 * index)) & 0xFF;
    }
}
