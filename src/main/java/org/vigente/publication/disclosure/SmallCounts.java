package org.vigente.publication.disclosure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;
import org.vigente.engine.study.Regions;

/**
 * Turns the blocks of one table into what the public may see of them. A projection counts nobody, and is never
 * withheld. Births, deaths and migration are withheld together, since the balance of people would give one from the
 * others; and a region's year that is withheld in {@code components} is withheld in every table that repeats it.
 */
public final class SmallCounts implements UnaryOperator<ResultBlock> {
    /** Any other table is closed, so that a new one is until it has a rule here. */
    public static final List<ResultTable> PUBLIC = List.of(
            ResultTable.POPULATION,
            ResultTable.FLOWS,
            ResultTable.COMPONENTS,
            ResultTable.MONTHLY,
            ResultTable.INDICATORS,
            ResultTable.INTERVALS,
            ResultTable.FERTILITY_RATES,
            ResultTable.LIFE_TABLES);

    private static final List<ResultTable> WITH_STOCKS =
            List.of(ResultTable.POPULATION, ResultTable.MONTHLY, ResultTable.INDICATORS, ResultTable.INTERVALS);

    /** What is left of zero after sharing out and adding up. */
    private static final double ROUNDING = 1e-6;

    private static final int AGES = Cell.MAX_AGE + 1;
    private static final String POPULATION = "population";
    private static final String INFANTS = "infant_mortality";
    private static final String OF_THE_STOCK = "population.*|percent_.*|.*_ratio|median_age|ageing_index|growth_rate";
    private static final List<String> BY_SEX = List.of("population_female", "population_male");
    private static final List<String> EVENTS = List.of("births", "deaths");
    private static final Map<String, Set<String>> MAIN = Map.of("scenario", Set.of(Result.MAIN));

    private final ResultTable table;
    private final List<String> axes;
    private final Regions regions;
    private final int threshold;
    private final Map<String, Integer> places = new HashMap<>();
    private final Map<Integer, Suppression> annual = new TreeMap<>();
    private final Map<Integer, Suppression> own = new TreeMap<>();
    private final Map<Integer, Suppression> people = new TreeMap<>();
    private final Map<Integer, Suppression> sexes = new TreeMap<>();
    private final Map<Integer, double[]> births = new TreeMap<>();

    /**
     * Settles what is withheld, from every region of the central scenario, so that no filter changes it.
     *
     * @param blocks gives a table's blocks; projections, and years not asked for and not next to one, may be left out
     */
    public SmallCounts(
            ResultTable table, Regions regions, int threshold, Function<ResultTable, Iterable<ResultBlock>> blocks) {
        if (!PUBLIC.contains(table)) {
            throw new IllegalArgumentException("The table " + table.label() + " is not public");
        }
        this.table = table;
        this.axes = table.dimensions();
        this.regions = regions;
        this.threshold = threshold;
        for (int place = 0; place < regions.places(); place++) {
            places.put(regions.name(place), place);
        }
        if (WITH_STOCKS.contains(table)) {
            blocks.apply(ResultTable.INDICATORS).forEach(this::readTotals);
            completeTotals();
        }
        if (table == ResultTable.POPULATION) {
            blocks.apply(table).forEach(this::readPopulation);
        } else if (!isRates()) {
            blocks.apply(ResultTable.COMPONENTS).forEach(this::readEvents);
            annual.values().forEach(Suppression::complete);
            switch (table) {
                case MONTHLY -> blocks.apply(table).forEach(this::readEvents);
                case FLOWS -> blocks.apply(table).forEach(this::readFlows);
                case INDICATORS -> blocks.apply(table).forEach(this::readInfants);
                default -> {}
            }
        }
        own.values().forEach(Suppression::complete);
    }

    public static boolean isSmall(double count, int threshold) {
        return Math.abs(count) > ROUNDING && Math.abs(count) < threshold - ROUNDING;
    }

    @Override
    public ResultBlock apply(ResultBlock block) {
        var rows = new boolean[block.rows()];
        block.forEachRow(
                Map.of(),
                (labels, row) -> rows[row] = !isProjected(axes, labels) && withholds(labels, block.figure(0, row)));
        return block.withholding(rows);
    }

    private boolean withholds(String[] labels, double value) {
        int place = place(axes, labels);
        int year = number(axes, labels, "year");
        return switch (table) {
            case POPULATION -> isWithheld(own, year, place, sex(labels) * AGES + number(axes, labels, "age"));
            case FLOWS -> isWithheld(own, year, place, sex(labels));
            case COMPONENTS -> isWithheld(annual, year, place, 0);
            case MONTHLY ->
                labels[axes.indexOf("component")].equals(POPULATION)
                        ? isSmall(value, threshold) || isWithheld(people, year, place, 0)
                        : isWithheld(own, year, place, number(axes, labels, "month") - 1);
            case INDICATORS, INTERVALS -> {
                String indicator = labels[axes.indexOf("indicator")];
                yield indicator.matches(OF_THE_STOCK)
                        ? givesWithheldTotal(indicator, year, place)
                                || (table == ResultTable.INDICATORS
                                        && indicator.startsWith(POPULATION)
                                        && isSmall(value, threshold))
                        : isWithheld(indicator.equals(INFANTS) ? own : annual, year, place, 0)
                                || isWithheld(annual, year, place, 0);
            }
            // A rate times the population is the count at that age.
            default -> true;
        };
    }

    private boolean isRates() {
        return table == ResultTable.FERTILITY_RATES || table == ResultTable.LIFE_TABLES;
    }

    private boolean givesWithheldTotal(String indicator, int year, int place) {
        if (BY_SEX.contains(indicator)) {
            return isWithheld(sexes, year, place, BY_SEX.indexOf(indicator));
        }
        return indicator.equals("sex_ratio")
                ? isWithheld(sexes, year, place, 0) || isWithheld(sexes, year, place, 1)
                : isWithheld(people, year, place, 0);
    }

    private void readTotals(ResultBlock block) {
        List<String> names = block.table().dimensions();
        observed(block, (labels, row) -> {
            String indicator = labels[names.indexOf("indicator")];
            int year = number(names, labels, "year");
            if (indicator.equals(POPULATION)) {
                cells(people, year, 1, 1, 1).shows(place(names, labels), 0, 0, block.figure(0, row));
            } else if (BY_SEX.contains(indicator)) {
                cells(sexes, year, Sex.COUNT, Sex.COUNT, 1)
                        .shows(place(names, labels), BY_SEX.indexOf(indicator), 0, block.figure(0, row));
            }
        });
    }

    /** A withheld total takes its parts with it, since they add up to it. */
    private void completeTotals() {
        people.values().forEach(Suppression::complete);
        sexes.forEach((year, cells) -> {
            for (int cell = 0; cell < regions.places() * Sex.COUNT; cell++) {
                if (isWithheld(people, year, cell / Sex.COUNT, 0)) {
                    cells.withhold(cell / Sex.COUNT, cell % Sex.COUNT);
                }
            }
            cells.complete();
        });
    }

    private void readPopulation(ResultBlock block) {
        observed(block, (labels, row) -> {
            int place = place(axes, labels);
            int year = number(axes, labels, "year");
            int position = sex(labels) * AGES + number(axes, labels, "age");
            Suppression cells = cells(own, year, Sex.COUNT * AGES, AGES, 1);
            cells.shows(place, position, 0, block.figure(0, row));
            if (isWithheld(sexes, year, place, sex(labels))) {
                cells.withhold(place, position);
            }
        });
    }

    /** Reads {@code components} or {@code monthly}. */
    private void readEvents(ResultBlock block) {
        List<String> names = block.table().dimensions();
        List<String> figures = block.table().figures();
        boolean monthly = block.table() == ResultTable.MONTHLY;
        observed(block, (labels, row) -> {
            int place = place(names, labels);
            int year = number(names, labels, "year");
            int position = monthly ? number(names, labels, "month") - 1 : 0;
            Suppression cells = monthly ? cells(own, year, 12, 12, 4) : cells(annual, year, 1, 1, 4);
            int kind = EVENTS.indexOf(labels[names.indexOf("component")]);
            if (kind >= 0) {
                cells.shows(place, position, 2 * kind, block.figure(figures.indexOf("registered"), row));
                cells.shows(place, position, 2 * kind + 1, block.figure(figures.indexOf("estimate"), row));
            }
            if (isWithheld(annual, year, place, 0)) {
                cells.withhold(place, position);
            }
        });
    }

    /** A row runs from one reference date to the next, so it holds parts of two calendar years. */
    private void readFlows(ResultBlock block) {
        observed(block, (labels, row) -> {
            int place = place(axes, labels);
            int year = number(axes, labels, "year");
            Suppression cells = cells(own, year, Sex.COUNT, Sex.COUNT, EVENTS.size());
            EVENTS.forEach(name -> cells.shows(
                    place,
                    sex(labels),
                    EVENTS.indexOf(name),
                    block.figure(table.figures().indexOf(name), row)));
            if (isWithheld(annual, year, place, 0) || isWithheld(annual, year + 1, place, 0)) {
                cells.withhold(place, sex(labels));
            }
        });
    }

    /** Infant mortality is per thousand births, which come before it in a year's blocks. */
    private void readInfants(ResultBlock block) {
        observed(block, (labels, row) -> {
            int place = place(axes, labels);
            int year = number(axes, labels, "year");
            String indicator = labels[axes.indexOf("indicator")];
            double[] born = births.computeIfAbsent(year, added -> new double[regions.places()]);
            if (indicator.equals("births")) {
                born[place] = block.figure(0, row);
            } else if (indicator.equals(INFANTS)) {
                cells(own, year, 1, 1, 1).shows(place, 0, 0, born[place] * block.figure(0, row) / 1000);
            }
        });
    }

    private static void observed(ResultBlock block, ResultBlock.RowVisitor visitor) {
        List<String> names = block.table().dimensions();
        block.forEachRow(MAIN, (labels, row) -> {
            if (!isProjected(names, labels)) {
                visitor.visit(labels, row);
            }
        });
    }

    private Suppression cells(Map<Integer, Suppression> years, int year, int positions, int run, int measures) {
        return years.computeIfAbsent(year, added -> new Suppression(regions, positions, run, measures, threshold));
    }

    private static boolean isWithheld(Map<Integer, Suppression> years, int year, int place, int position) {
        Suppression cells = years.get(year);
        return cells != null && cells.isWithheld(place, position);
    }

    private static boolean isProjected(List<String> names, String[] labels) {
        return names.contains("status") && labels[names.indexOf("status")].equals(Status.PROJECTION.label());
    }

    private int place(List<String> names, String[] labels) {
        return Objects.requireNonNull(places.get(labels[names.indexOf("region")]));
    }

    private int sex(String[] labels) {
        return labels[axes.indexOf("sex")].equals(Sex.FEMALE.label()) ? 0 : 1;
    }

    private static int number(List<String> names, String[] labels, String dimension) {
        return Integer.parseInt(labels[names.indexOf(dimension)]);
    }
}
