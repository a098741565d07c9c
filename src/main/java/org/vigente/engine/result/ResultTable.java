package org.vigente.engine.result;

import static org.vigente.engine.result.Dimension.AGE;
import static org.vigente.engine.result.Dimension.APPLIED;
import static org.vigente.engine.result.Dimension.BENCHMARK;
import static org.vigente.engine.result.Dimension.COMPONENT;
import static org.vigente.engine.result.Dimension.EVENT;
import static org.vigente.engine.result.Dimension.INDICATOR;
import static org.vigente.engine.result.Dimension.METHOD;
import static org.vigente.engine.result.Dimension.MONTH;
import static org.vigente.engine.result.Dimension.ORIGIN;
import static org.vigente.engine.result.Dimension.PERIOD;
import static org.vigente.engine.result.Dimension.QUANTITY;
import static org.vigente.engine.result.Dimension.REGION;
import static org.vigente.engine.result.Dimension.SCENARIO;
import static org.vigente.engine.result.Dimension.SEX;
import static org.vigente.engine.result.Dimension.SOURCE;
import static org.vigente.engine.result.Dimension.STATUS;
import static org.vigente.engine.result.Dimension.YEAR;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Names;

/**
 * The catalogue of tables out. Files, routes, SQL views, whole persons and small counts all take a table's columns and
 * rules from here. Stored blocks are read by these columns, so those of a released table never change.
 */
// The lists are unmodifiable, which Error Prone cannot see from their type.
@SuppressWarnings("ImmutableEnumChecker")
public enum ResultTable {
    POPULATION(
            Home.RESULT,
            Rounding.BY_SEX,
            Disclosure.PEOPLE,
            List.of(SCENARIO, REGION, YEAR, SEX, AGE, Measure.POPULATION, STATUS)),
    FLOWS(
            Home.RESULT,
            Rounding.BY_SEX,
            Disclosure.EVENTS_BY_SEX,
            List.of(
                    SCENARIO,
                    REGION,
                    YEAR,
                    SEX,
                    Measure.BIRTHS,
                    Measure.DEATHS,
                    Measure.NET_INTERNATIONAL,
                    Measure.NET_INTERNAL,
                    Measure.ADJUSTMENT,
                    STATUS)),
    COMPONENTS(
            Home.RESULT,
            Rounding.PARTS_OF_ESTIMATE,
            Disclosure.EVENTS_BY_YEAR,
            List.of(
                    REGION,
                    YEAR,
                    COMPONENT,
                    Measure.REGISTERED,
                    Measure.LATE,
                    Measure.OMITTED,
                    Measure.ESTIMATE,
                    STATUS,
                    Measure.MODELLED)),
    MONTHLY(
            Home.RESULT,
            Rounding.PARTS_OF_ESTIMATE,
            Disclosure.EVENTS_BY_MONTH,
            List.of(
                    REGION,
                    YEAR,
                    MONTH,
                    COMPONENT,
                    Measure.REGISTERED,
                    Measure.LATE,
                    Measure.OMITTED,
                    Measure.ESTIMATE,
                    STATUS,
                    Measure.MODELLED)),
    INDICATORS(
            Home.RESULT,
            Rounding.INDICATORS,
            Disclosure.INDICATORS,
            List.of(SCENARIO, REGION, YEAR, INDICATOR, Measure.VALUE, STATUS)),
    INTERVALS(
            Home.ANNEX,
            Rounding.BOUNDS,
            Disclosure.INDICATORS,
            List.of(
                    REGION,
                    YEAR,
                    INDICATOR,
                    Measure.LOW95,
                    Measure.LOW80,
                    Measure.MEDIAN,
                    Measure.HIGH80,
                    Measure.HIGH95)),
    FERTILITY_RATES(
            Home.RESULT,
            Rounding.NONE,
            Disclosure.PROJECTIONS_ONLY,
            List.of(SCENARIO, REGION, YEAR, AGE, Measure.ASFR, STATUS)),
    LIFE_TABLES(
            Home.RESULT,
            Rounding.NONE,
            Disclosure.PROJECTIONS_ONLY,
            List.of(
                    SCENARIO,
                    REGION,
                    YEAR,
                    SEX,
                    AGE,
                    Measure.MX,
                    Measure.QX,
                    Measure.LX,
                    Measure.PERSON_YEARS,
                    Measure.EX,
                    STATUS)),
    CLOSURE(
            Home.RESULT,
            Rounding.EACH_ALONE,
            Disclosure.CLOSED,
            List.of(
                    BENCHMARK,
                    REGION,
                    SEX,
                    AGE,
                    Measure.CENSUS,
                    Measure.SURVIVORS,
                    Measure.CLOSURE,
                    Measure.IMPLIED_OMISSION)),
    CALIBRATION(
            Home.RESULT,
            Rounding.NONE,
            Disclosure.CLOSED,
            List.of(
                    SOURCE,
                    COMPONENT,
                    METHOD,
                    QUANTITY,
                    PERIOD,
                    Measure.CALIBRATED,
                    Measure.LOW,
                    Measure.HIGH,
                    APPLIED)),
    ORIGINS(
            Home.RESULT,
            Rounding.NONE,
            Disclosure.CLOSED,
            List.of(SCENARIO, REGION, YEAR, ORIGIN, Measure.POPULATION, STATUS)),
    PROVENANCE(
            Home.RESULT,
            Rounding.NONE,
            Disclosure.EVENTS_BY_YEAR,
            List.of(REGION, YEAR, COMPONENT, Measure.COUNTED, Measure.COUNTED_BY_MONTH)),
    PROBABILITIES(
            Home.ANNEX,
            Rounding.NONE,
            Disclosure.INDICATORS,
            List.of(REGION, YEAR, INDICATOR, EVENT, Measure.PROBABILITY)),
    PEAKS(
            Home.ANNEX,
            Rounding.NONE,
            Disclosure.OPEN,
            List.of(
                    REGION,
                    YEAR,
                    Measure.LOW95,
                    Measure.LOW80,
                    Measure.MEDIAN,
                    Measure.HIGH80,
                    Measure.HIGH95,
                    Measure.PROBABILITY)),
    GROWTH(Home.RESULT, Rounding.NONE, Disclosure.CLOSED, List.of(REGION, YEAR, Dimension.CAUSE, Measure.CHANGE));

    /** Where a version keeps a table. */
    public enum Home {
        RESULT,
        /** Drawn from trajectories after the version is made, and no part of its digest. */
        ANNEX
    }

    /** How counts become whole persons. */
    public enum Rounding {
        NONE,
        /** Regions add up to their parents, and each sex keeps its total. */
        BY_SEX,
        /** Regions add up, and the estimate stays the sum of its parts. */
        PARTS_OF_ESTIMATE,
        /** The indicators that are counts. Regions add up, and so do the sexes. */
        INDICATORS,
        /** The indicators that are counts, each alone, since quantiles do not add up. */
        BOUNDS,
        /** Each count alone. */
        EACH_ALONE
    }

    /** What the public may see of a table. */
    public enum Disclosure {
        CLOSED,
        /** No count can be worked out from it. */
        OPEN,
        /** A rate times the population is the count at that age. */
        PROJECTIONS_ONLY,
        PEOPLE,
        EVENTS_BY_YEAR,
        EVENTS_BY_MONTH,
        EVENTS_BY_SEX,
        /** A row is shown if the counts that its indicator rests on are. */
        INDICATORS
    }

    private final Home home;
    private final Rounding rounding;
    private final Disclosure disclosure;
    private final List<TableColumn> columns;
    private final List<Dimension> axes;
    private final List<Measure> measures;

    ResultTable(Home home, Rounding rounding, Disclosure disclosure, List<TableColumn> columns) {
        this.home = home;
        this.rounding = rounding;
        this.disclosure = disclosure;
        this.columns = columns;
        this.axes = only(Dimension.class, columns);
        this.measures = only(Measure.class, columns);
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isInAnnex() {
        return home == Home.ANNEX;
    }

    public Rounding rounding() {
        return rounding;
    }

    public Disclosure disclosure() {
        return disclosure;
    }

    /** The columns in the order they are printed. */
    public List<TableColumn> columns() {
        return columns;
    }

    public List<Dimension> axes() {
        return axes;
    }

    public List<Measure> measures() {
        return measures;
    }

    /** The names of the {@link #axes}. */
    public List<String> dimensions() {
        return axes.stream().map(Dimension::label).toList();
    }

    /** The names of the {@link #measures}. */
    public List<String> figures() {
        return measures.stream().map(Measure::label).toList();
    }

    public boolean has(Dimension dimension) {
        return axes.contains(dimension);
    }

    /** Where a dimension stands among a block's labels. */
    public int axis(Dimension dimension) {
        return find(dimension, axes);
    }

    /** Where a measure stands among a block's figures. */
    public int position(Measure measure) {
        return find(measure, measures);
    }

    public static List<String> labels() {
        return Arrays.stream(values()).map(ResultTable::label).toList();
    }

    public static ResultTable of(String label) {
        for (ResultTable table : values()) {
            if (table.label().equals(label)) {
                return table;
            }
        }
        throw BadInputException.of(
                "tables.unknown", label, Names.nearest(label, labels()).orElseThrow(), labels());
    }

    private int find(TableColumn column, List<? extends TableColumn> among) {
        int position = among.indexOf(column);
        if (position < 0) {
            throw new IllegalArgumentException("The table " + label() + " has no column " + column.label());
        }
        return position;
    }

    private static <T> List<T> only(Class<T> kind, List<TableColumn> columns) {
        return columns.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
