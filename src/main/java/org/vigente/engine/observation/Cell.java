package org.vigente.engine.observation;

import java.time.LocalDate;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sex;

/**
 * What is counted. A breakdown that the source lacks is "not collected", which differs from "unknown".
 *
 * @param period when it occurred
 * @param registered the month of registration, or {@link #UNKNOWN} or {@link #NOT_COLLECTED}, as every number below
 * @param region the region of residence as sent, or the destination of a move; {@link #NO_TEXT} when not collected,
 *     as every text below, or {@link #UNKNOWN_TEXT} or {@link #ABROAD}
 * @param sex the ordinal of a {@link Sex}; for a birth, the child's
 * @param age the lowest completed age of the group; for a birth, the mother's
 * @param ageSpan the width of the age group, {@link #OPEN} for an open one, and 1 when there is no age
 * @param birthYear the year in which the person whose age is given was born
 * @param measure {@link #IN}, {@link #OUT} or {@link #NET} for a flow with a direction; the name of a rate
 * @param origin where a move or a transition started
 * @param citizen of a crossing: "true", "false" or a citizenship, as sent
 * @param post the border post of a crossing
 * @param registeredDay the day of the month of registration, or {@link #NO_DAY}
 */
public record Cell(
        Period period,
        int registered,
        String region,
        int sex,
        int age,
        int ageSpan,
        int birthYear,
        String measure,
        String origin,
        String citizen,
        String post,
        int registeredDay)
        implements Comparable<Cell> {

    public static final int NOT_COLLECTED = -1;
    public static final int UNKNOWN = -2;
    public static final int OPEN = 0;
    public static final int NO_DAY = 0;
    public static final int MAX_AGE = 130;

    public static final String NO_TEXT = "";
    public static final String UNKNOWN_TEXT = "unknown";
    public static final String ABROAD = "abroad";

    public static final String IN = "in";
    public static final String OUT = "out";
    public static final String NET = "net";

    public Cell {
        if (age > MAX_AGE || age < UNKNOWN || sex < UNKNOWN || sex >= Sex.COUNT || ageSpan < 0) {
            throw new IllegalArgumentException("No cell has sex " + sex + ", age " + age + " and span " + ageSpan);
        }
        if (registeredDay < NO_DAY || registeredDay > (registered < 0 ? NO_DAY : 31)) {
            throw new IllegalArgumentException(
                    "No cell is registered on day " + registeredDay + " of month " + registered);
        }
    }

    /** The same cell with another day of registration. */
    public Cell onDay(int day) {
        return day == registeredDay
                ? this
                : new Cell(
                        period, registered, region, sex, age, ageSpan, birthYear, measure, origin, citizen, post, day);
    }

    /** The same cell with its registration known by month only. */
    public Cell withoutDay() {
        return onDay(NO_DAY);
    }

    /** The age after its group, among so many single ages. With no age stated, it spans them all. */
    public int endAge(int ages) {
        return age < 0 || ageSpan == OPEN ? ages : Math.min(ages, age + ageSpan);
    }

    /** Starts a cell with no breakdown collected. */
    public static Builder in(Period period) {
        return new Builder(period);
    }

    @Override
    public int compareTo(Cell other) {
        // Written out, because a chain of comparators is not inlined, and sorting cells is the counter's main cost.
        int order = period.compareTo(other.period);
        order = order != 0 ? order : Integer.compare(registered, other.registered);
        order = order != 0 ? order : region.compareTo(other.region);
        order = order != 0 ? order : Integer.compare(sex, other.sex);
        order = order != 0 ? order : Integer.compare(age, other.age);
        order = order != 0 ? order : Integer.compare(ageSpan, other.ageSpan);
        order = order != 0 ? order : Integer.compare(birthYear, other.birthYear);
        order = order != 0 ? order : measure.compareTo(other.measure);
        order = order != 0 ? order : origin.compareTo(other.origin);
        order = order != 0 ? order : citizen.compareTo(other.citizen);
        order = order != 0 ? order : post.compareTo(other.post);
        return order != 0 ? order : Integer.compare(registeredDay, other.registeredDay);
    }

    /** Writes all but the day of registration: the identities of records sent from tables rest on this form. */
    public void writeTo(Encoder out) {
        out.integer(period.firstMonth())
                .integer(period.months())
                .integer(registered)
                .text(region);
        out.integer(sex).integer(age).integer(ageSpan).integer(birthYear);
        out.text(measure).text(origin).text(citizen).text(post);
    }

    public static Cell readFrom(Decoder in) {
        return new Cell(
                new Period(in.integer(), in.integer()),
                in.integer(),
                in.text(),
                in.integer(),
                in.integer(),
                in.integer(),
                in.integer(),
                in.text(),
                in.text(),
                in.text(),
                in.text(),
                NO_DAY);
    }

    /** Files and events both build their cells here, so that the same facts give the same cell. */
    public static final class Builder {
        private final Period period;
        private int registered = NOT_COLLECTED;
        private int registeredDay = NO_DAY;
        private String region = NO_TEXT;
        private int sex = NOT_COLLECTED;
        private int age = NOT_COLLECTED;
        private int ageSpan = 1;
        private int birthYear = NOT_COLLECTED;
        private String measure = NO_TEXT;
        private String origin = NO_TEXT;
        private String citizen = NO_TEXT;
        private String post = NO_TEXT;

        private Builder(Period period) {
            this.period = period;
        }

        public Builder registered(int month) {
            registered = month;
            registeredDay = NO_DAY;
            return this;
        }

        public Builder registered(int month, int day) {
            registered = month;
            registeredDay = day;
            return this;
        }

        public Builder registered(LocalDate day) {
            return registered(Period.monthNumber(day), day.getDayOfMonth());
        }

        public Builder region(String name) {
            region = place(name);
            return this;
        }

        public Builder sex(int code) {
            sex = code;
            return this;
        }

        public Builder age(int years, int span) {
            age = years;
            ageSpan = years < 0 ? 1 : span;
            return this;
        }

        public Builder birthYear(int year) {
            birthYear = year;
            return this;
        }

        /**
         * Sets the year of birth from a Lexis triangle, once the age is set. In the lower triangle the year's
         * birthday has passed. A triangle says nothing of an age group, or of a period that straddles 1 January.
         */
        public Builder triangle(boolean lower) {
            if (age >= 0 && ageSpan == 1 && period.firstYear() == period.lastYear()) {
                birthYear = period.firstYear() - age - (lower ? 0 : 1);
            }
            return this;
        }

        public Builder measure(String name) {
            measure = name;
            return this;
        }

        public Builder origin(String name) {
            origin = place(name);
            return this;
        }

        public Builder citizen(String value) {
            citizen = value;
            return this;
        }

        public Builder post(String name) {
            post = name;
            return this;
        }

        public Cell build() {
            return new Cell(
                    period,
                    registered,
                    region,
                    sex,
                    age,
                    ageSpan,
                    birthYear,
                    measure,
                    origin,
                    citizen,
                    post,
                    registeredDay);
        }

        private static String place(String name) {
            String text = name.strip();
            if (text.isEmpty() || text.equalsIgnoreCase(UNKNOWN_TEXT)) {
                return UNKNOWN_TEXT;
            }
            return text.equalsIgnoreCase(ABROAD) ? ABROAD : text;
        }
    }
}
