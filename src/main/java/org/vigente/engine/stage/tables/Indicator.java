package org.vigente.engine.stage.tables;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.vigente.engine.stage.estimate.Component;

/**
 * A row of {@code indicators}: its formula, and what rounding, small counts and intervals need to know of it.
 *
 * @param isCount whether it counts people or events, so that it is rounded to whole persons
 * @param above the people whom it counts, or whom it divides by those below
 * @param below the people whom it divides by
 * @param formula gives NaN where the indicator is undefined
 */
public record Indicator(
        String label,
        Subject subject,
        boolean isCount,
        List<Persons> above,
        List<Persons> below,
        ToDoubleFunction<PlaceYear> formula) {

    /** What an indicator is about, which gives it its status and its rule for small counts. */
    public enum Subject {
        /** The number of those above, or so many per 100 of those below. */
        PEOPLE,
        /** Those above, each group times a rate of its own. */
        DERIVED,
        /** The population against the one before it. */
        GROWTH,
        /** The people below the age that is its value. */
        MEDIAN_AGE,
        BIRTHS,
        MOTHERS_AGES,
        DEATHS,
        INFANT_DEATHS,
        MIGRANTS
    }

    static Indicator count(String label, Persons persons) {
        return new Indicator(label, Subject.PEOPLE, true, List.of(persons), List.of(), at -> at.count(persons));
    }

    static Indicator per100(String label, List<Persons> above, Persons below) {
        return new Indicator(
                label,
                Subject.PEOPLE,
                false,
                above,
                List.of(below),
                at -> ratio(100 * at.count(above), at.count(below)));
    }

    static Indicator derived(DerivedSeries series) {
        return new Indicator(
                series.name(), Subject.DERIVED, true, series.groups(), List.of(), at -> at.derived(series));
    }

    static Indicator events(String label, Subject subject, Component component) {
        return new Indicator(label, subject, true, List.of(), List.of(), at -> at.events(component));
    }

    static Indicator per1000(String label, Subject subject, Component component) {
        return new Indicator(
                label,
                subject,
                false,
                List.of(),
                List.of(Persons.ALL),
                at -> ratio(1000 * at.events(component), at.count(Persons.ALL)));
    }

    /** A summary of rates by age, from which no number of people can be worked out. */
    static Indicator ofRates(String label, Subject subject, ToDoubleFunction<PlaceYear> formula) {
        return new Indicator(label, subject, false, List.of(), List.of(), formula);
    }

    /** A summary of the whole population. */
    static Indicator ofAll(String label, Subject subject, ToDoubleFunction<PlaceYear> formula) {
        return new Indicator(label, subject, false, List.of(Persons.ALL), List.of(), formula);
    }

    /** Undefined where there is nobody to divide by, or only what rounding leaves of nobody. */
    public static double ratio(double amount, double persons) {
        return persons > 1e-9 ? amount / persons : Double.NaN;
    }

    /** Whether it rests on rates by age, which a region with no events of its own only borrows. */
    boolean summarisesRates() {
        return !isCount && reveals().isEmpty();
    }

    /** Whether it tells of the events' ages, and little of their number. */
    boolean restsOnAges() {
        return subject == Subject.INFANT_DEATHS || subject == Subject.MOTHERS_AGES;
    }

    /** The people whose number it helps a reader to work out. */
    public List<Persons> reveals() {
        return Stream.concat(above.stream(), below.stream()).toList();
    }
}
