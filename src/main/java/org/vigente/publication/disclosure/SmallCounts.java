package org.vigente.publication.disclosure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;
import org.vigente.engine.result.TableRow;
import org.vigente.engine.stage.estimate.Component;
import org.vigente.engine.stage.tables.Indicator;
import org.vigente.engine.stage.tables.Indicator.Subject;
import org.vigente.engine.stage.tables.Indicators;
import org.vigente.engine.stage.tables.Persons;
import org.vigente.engine.study.Study;

/**
 * Turns the blocks of one table into what the public may see of them, by the table's declared rule. A projection counts
 * nobody, and is withheld only where it would give an observed count away. Births, deaths and migration are withheld
 * together, since the balance of people would give one from the others.
 */
public final class SmallCounts implements UnaryOperator<ResultBlock> {

    private static final List<String> EVENTS = List.of(Component.BIRTHS.label(), Component.DEATHS.label());
    private static final Map<String, Set<String>> MAIN = Map.of(Dimension.SCENARIO.label(), Set.of(Result.MAIN));

    private final Study study;
    private final int threshold;
    private final List<Indicator> indicators;
    private final Map<String, Integer> places = new HashMap<>();
    private final Predicate<TableRow> withholds;

    /**
     * Settles what is withheld, from every region of the central scenario, so that no filter changes it.
     *
     * @param filter the rows that will be asked about, which spares reading what they do not rest on
     * @param blocks gives a table's blocks, or at least those that it {@link #reads}
     */
    public SmallCounts(
            ResultTable table,
            Map<String, Set<String>> filter,
            Study study,
            int threshold,
            Function<ResultTable, Iterable<ResultBlock>> blocks) {
        this.study = study;
        this.threshold = threshold;
        this.indicators = Indicators.of(study);
        for (int place = 0; place < study.regions().places(); place++) {
            places.put(study.regions().name(place), place);
        }
        ObservedPeople observed = (read, visitor) -> blocks.apply(read)
                .forEach(block -> block.select(MAIN).stream()
                        .filter(row -> !row.isProjected())
                        .forEach(visitor));
        this.withholds = switch (table.disclosure()) {
            case CLOSED -> throw new IllegalArgumentException("The table " + table.label() + " is not public");
            case OPEN -> row -> false;
            case PROJECTIONS_ONLY -> row -> !row.isProjected();
            case PEOPLE -> byAge(observed);
            case EVENTS_BY_YEAR -> byYear(observed);
            case EVENTS_BY_MONTH -> byMonth(observed);
            case EVENTS_BY_SEX -> bySex(observed);
            case INDICATORS -> byIndicator(observed, filter.get(Dimension.INDICATOR.label()));
        };
    }

    public static boolean isSmall(double count, int threshold) {
        return Suppression.isSmall(count, threshold);
    }

    /** The part of a filter that has a say in what is read. Filters that share it can share one instance, on any threads. */
    public static Map<String, Set<String>> settledBy(Map<String, Set<String>> filter) {
        Map<String, Set<String>> part = new HashMap<>(filter);
        part.keySet().retainAll(List.of(Dimension.YEAR.label(), Dimension.INDICATOR.label()));
        return part;
    }

    /** Whether a block with these labels has a say in what is withheld of the rows that pass a filter. */
    public static boolean reads(
            ResultTable table, List<List<String>> labels, Map<String, Set<String>> filter, Study study) {
        Set<String> asked = filter.get(Dimension.YEAR.label());
        List<Integer> offsets = table == ResultTable.POPULATION
                ? List.of(0)
                : List.of(0, -1, study.timeline().step());
        return !labels.get(table.axis(Dimension.STATUS)).equals(List.of(Status.PROJECTION.label()))
                && (!table.has(Dimension.SCENARIO)
                        || labels.get(table.axis(Dimension.SCENARIO)).contains(Result.MAIN))
                && (asked == null
                        || labels.get(table.axis(Dimension.YEAR)).stream()
                                .flatMap(year -> offsets.stream().map(offset -> Integer.parseInt(year) + offset))
                                .anyMatch(year -> asked.contains(year.toString())));
    }

    /** Whether an indicator's rule needs the table {@code population}. */
    private static boolean readsAges(String indicator) {
        return Indicators.standard(indicator)
                .map(one -> one.subject() == Subject.MEDIAN_AGE
                        || one.reveals().stream().anyMatch(who -> who.fromAge() > 0 || who.toAge() < Persons.AND_OVER))
                .orElse(true);
    }

    @Override
    public ResultBlock apply(ResultBlock block) {
        var rows = new boolean[block.rows()];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = withholds.test(new TableRow(block, row));
        }
        return block.withholding(rows);
    }

    private Predicate<TableRow> byAge(ObservedPeople observed) {
        WithheldPeople people = people(observed, true);
        return row -> people.hides(
                row.year(),
                place(row),
                new Persons(
                        List.of(row.sex()),
                        row.age(),
                        row.age() + study.timeline().step()));
    }

    private Predicate<TableRow> byYear(ObservedPeople observed) {
        YearlyCells annual = annual(observed);
        return row -> !row.isProjected() && annual.hides(row, 0);
    }

    private Predicate<TableRow> byMonth(ObservedPeople observed) {
        WithheldPeople people = people(observed, false);
        YearlyCells annual = annual(observed);
        var events = new YearlyCells(2 * EVENTS.size(), 0, 12);
        // No figure is the sum of a year's monthly populations.
        var stocks = new YearlyCells(1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
        Predicate<TableRow> isStock = row -> row.component().equals(Indicators.POPULATION.label());
        observed.forEach(ResultTable.MONTHLY, row -> {
            if (isStock.test(row)) {
                stocks.add(row, row.month() - 1, 0, row.figure(Measure.ESTIMATE));
                stocks.withholdIf(people.hides(row.year(), place(row), Persons.ALL), row, row.month() - 1);
            } else {
                events.addEvents(row, row.month() - 1);
                events.withholdIf(annual.hides(row, 0), row, row.month() - 1);
            }
        });
        events.complete();
        stocks.complete();
        return row -> isStock.test(row)
                ? stocks.hides(row, row.month() - 1) || people.hides(row.year(), place(row), Persons.ALL)
                : !row.isProjected() && events.hides(row, row.month() - 1);
    }

    /** A row runs from one reference date to the next, so it holds parts of two calendar years. */
    private Predicate<TableRow> bySex(ObservedPeople observed) {
        YearlyCells annual = annual(observed);
        var events = new YearlyCells(2, 0, Sex.COUNT);
        observed.forEach(ResultTable.FLOWS, row -> {
            int sex = row.sex().ordinal();
            events.add(row, sex, 0, row.figure(Measure.BIRTHS));
            events.add(row, sex, 1, row.figure(Measure.DEATHS));
            events.withholdIf(annual.hides(row, 0) || annual.hides(row.year() + 1, place(row), 0), row, sex);
        });
        events.complete();
        return row -> !row.isProjected() && events.hides(row, row.sex().ordinal());
    }

    private Predicate<TableRow> byIndicator(ObservedPeople observed, @Nullable Set<String> asked) {
        Map<String, Indicator> declared = new HashMap<>();
        indicators.stream()
                .filter(indicator -> asked == null || asked.contains(indicator.label()))
                .forEach(indicator -> declared.put(indicator.label(), indicator));
        WithheldPeople people = people(observed, declared.keySet().stream().anyMatch(SmallCounts::readsAges));
        // What no row rests on is not read, since its table might have to be recomputed.
        ObservedPeople events =
                declared.values().stream().anyMatch(one -> one.above().isEmpty()) ? observed : (table, visitor) -> {};
        YearlyCells annual = annual(events);
        YearlyCells infants = infants(events);
        List<String> series = indicators.stream()
                .filter(one -> one.subject() == Subject.DERIVED)
                .map(Indicator::label)
                .toList();
        YearlyCells derived = derived(observed, series);
        int step = study.timeline().step();
        return row -> {
            Indicator indicator = declared.get(row.indicator());
            if (indicator == null) {
                return true;
            }
            int year = row.year();
            int place = place(row);
            boolean ownRule = switch (indicator.subject()) {
                case PEOPLE -> false;
                case DERIVED -> derived.hides(row, series.indexOf(indicator.label()));
                case GROWTH -> people.hides(year - step, place, Persons.ALL);
                case MEDIAN_AGE -> people.hidesAny(year, place, belowMedian(row));
                case BIRTHS, MOTHERS_AGES, DEATHS, MIGRANTS -> !row.isProjected() && annual.hides(row, 0);
                case INFANT_DEATHS -> !row.isProjected() && (annual.hides(row, 0) || infants.hides(row, 0));
            };
            return ownRule
                    || people.hidesAny(year, place, indicator.above())
                    || people.hidesAny(year, place, indicator.below());
        };
    }

    /** The median is interpolated from those below its age group and those in it. */
    private List<Persons> belowMedian(TableRow row) {
        int step = study.timeline().step();
        int age = step * (int) (row.figure(Measure.VALUE) / step);
        return List.of(Persons.aged(0, age), Persons.aged(age, age + step));
    }

    private WithheldPeople people(ObservedPeople observed, boolean byAge) {
        var people = new WithheldPeople(study, indicators, threshold, byAge);
        Map<String, Sex> sexes = Map.of(Indicators.FEMALES.label(), Sex.FEMALE, Indicators.MALES.label(), Sex.MALE);
        observed.forEach(ResultTable.INDICATORS, row -> {
            Sex sex = sexes.get(row.indicator());
            if (sex != null) {
                people.addTotal(row.year(), place(row), sex, row.figure(Measure.VALUE));
            }
        });
        if (byAge) {
            observed.forEach(
                    ResultTable.POPULATION,
                    row -> people.addAge(row.year(), place(row), row.sex(), row.age(), row.figure(Measure.POPULATION)));
        }
        people.complete();
        return people;
    }

    private YearlyCells annual(ObservedPeople observed) {
        var annual = new YearlyCells(2 * EVENTS.size(), 0, 1);
        observed.forEach(ResultTable.COMPONENTS, row -> annual.addEvents(row, 0));
        annual.complete();
        return annual;
    }

    /** A derived series is modelled, but a reader takes a small one for a count. */
    private YearlyCells derived(ObservedPeople observed, List<String> series) {
        var cells = new YearlyCells(1, IntStream.rangeClosed(0, series.size()).toArray());
        if (!series.isEmpty()) {
            observed.forEach(ResultTable.INDICATORS, row -> {
                if (series.contains(row.indicator())) {
                    cells.add(row, series.indexOf(row.indicator()), 0, row.figure(Measure.VALUE));
                }
            });
        }
        cells.complete();
        return cells;
    }

    /** Infant mortality is per thousand births. */
    private YearlyCells infants(ObservedPeople observed) {
        Map<List<Integer>, Double> births = new HashMap<>();
        List<TableRow> rates = new ArrayList<>();
        observed.forEach(ResultTable.INDICATORS, row -> {
            if (row.indicator().equals(Indicators.BIRTHS.label())) {
                births.put(List.of(row.year(), place(row)), row.figure(Measure.VALUE));
            } else if (Indicators.standard(row.indicator())
                    .filter(one -> one.subject() == Subject.INFANT_DEATHS)
                    .isPresent()) {
                rates.add(row);
            }
        });
        var infants = new YearlyCells(1, 0, 1);
        for (TableRow row : rates) {
            double born = births.getOrDefault(List.of(row.year(), place(row)), 0.0);
            infants.add(row, 0, 0, born * row.figure(Measure.VALUE) / 1000);
        }
        infants.complete();
        return infants;
    }

    private int place(TableRow row) {
        return Objects.requireNonNull(places.get(row.region()));
    }

    /** The central scenario's rows that are not projected. */
    @FunctionalInterface
    private interface ObservedPeople {
        void forEach(ResultTable table, Consumer<TableRow> visitor);
    }

    /** A {@link Suppression} for each year. */
    private final class YearlyCells {
        private final Map<Integer, Suppression> years = new HashMap<>();
        private final int measures;
        private final int[] runs;

        YearlyCells(int measures, int... runs) {
            this.measures = measures;
            this.runs = runs;
        }

        void add(TableRow row, int position, int measure, double count) {
            of(row).add(place(row), position, measure, count);
        }

        void addEvents(TableRow row, int position) {
            int kind = EVENTS.indexOf(row.component());
            if (kind >= 0) {
                add(row, position, 2 * kind, row.figure(Measure.REGISTERED));
                add(row, position, 2 * kind + 1, row.figure(Measure.ESTIMATE));
            }
        }

        void withholdIf(boolean condition, TableRow row, int position) {
            if (condition) {
                of(row).withhold(place(row), position);
            }
        }

        void complete() {
            years.values().forEach(Suppression::complete);
        }

        boolean hides(TableRow row, int position) {
            return hides(row.year(), place(row), position);
        }

        boolean hides(int year, int place, int position) {
            Suppression cells = years.get(year);
            return cells != null && cells.isWithheld(place, position);
        }

        private Suppression of(TableRow row) {
            return years.computeIfAbsent(
                    row.year(), added -> new Suppression(study.regions(), runs, measures, threshold));
        }
    }
}
