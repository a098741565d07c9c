package org.vigente.engine.demography.projection;

import java.util.Arrays;
import java.util.List;
import org.vigente.engine.core.Cores;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.Kannisto;
import org.vigente.engine.demography.projection.Balance.Term;

/**
 * A population between two reference dates, held by the age that each person will have on the next one. Slot 0 holds
 * those born since the last reference date, and one slot beyond the open age those who were already in the open group.
 * Ages are thus blurred into cohorts once, at a census, and never again.
 *
 * <p>A position is a share of the calendar year, from 0 to 1; {@code elapsed} is the time since the last reference
 * date, in years.
 */
public final class Cohorts {
    private final Grid slots;

    private Cohorts(Grid slots) {
        this.slots = slots;
    }

    /** From a population by age, birthdays being spread evenly over the year. */
    public static Cohorts of(Grid byAge, double elapsed) {
        var shares = new double[byAge.ages()];
        Arrays.fill(shares, elapsed);
        return of(byAge, shares);
    }

    /** From a population by age, given the share of each age that has had a birthday since the last reference date. */
    public static Cohorts of(Grid byAge, double[] shares) {
        int open = byAge.ages() - 1;
        var slots = new Grid(byAge.regions(), open + 2);
        double leavingOpenGroup = -StrictMath.expm1(-Kannisto.STANDARD.rate(open));
        Cores.forSpans(byAge.regions(), (first, end) -> {
            var ages = new double[open + 1];
            for (int region = first; region < end; region++) {
                for (int sex = 0; sex < Sex.COUNT; sex++) {
                    byAge.copyRow(region, sex, ages);
                    double fromYounger = 0;
                    for (int age = 0; age <= open; age++) {
                        double sinceBirthday =
                                shares[age] * (age == open ? firstYearOfOpenGroup(ages, leavingOpenGroup) : ages[age]);
                        slots.add(region, sex, age, fromYounger + sinceBirthday);
                        fromYounger = ages[age] - sinceBirthday;
                    }
                    slots.add(region, sex, open + 1, fromYounger);
                }
            }
        });
        return new Cohorts(slots);
    }

    /** From the population on a reference date, as the cohorts of the year that starts on it. */
    public static Cohorts startingFrom(Grid onReferenceDate) {
        return of(onReferenceDate, 0);
    }

    /** The cohorts themselves, which the caller may change. */
    public Grid slots() {
        return slots;
    }

    public Cohorts copy() {
        return new Cohorts(slots.copy());
    }

    public Grid byAge(double elapsed) {
        int open = slots.ages() - 2;
        var ages = new Grid(slots.regions(), open + 1);
        double[] to = ages.values();
        double[] from = slots.values();
        for (int row = 0; row < slots.regions() * Sex.COUNT; row++) {
            int age0 = row * (open + 1);
            int slot0 = row * (open + 2);
            to[age0] = from[slot0];
            for (int slot = 1; slot <= open; slot++) {
                double sinceBirthday = elapsed * from[slot0 + slot];
                to[age0 + slot] = sinceBirthday;
                to[age0 + slot - 1] += from[slot0 + slot] - sinceBirthday;
            }
            to[age0 + open] += from[slot0 + open + 1];
        }
        return ages;
    }

    /** The ages of cohorts that have been carried back to the last reference date, when the youngest was not yet born. */
    public Grid onLastReferenceDate() {
        Grid ages = byAge(0);
        for (int region = 0; region < slots.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                ages.set(region, sex, 0, slots.get(region, sex, 1));
            }
        }
        return ages;
    }

    /** The same people, once they have been carried to a reference date, as the cohorts of the year that starts on it. */
    public Cohorts pastReferenceDate() {
        return startingFrom(byAge(1));
    }

    /** Applies the events between two positions that no reference date separates. */
    public void carry(List<YearEvents> events, double from, double to, double reference, Balance balance) {
        apply(events, new LexisSpan(from, to, reference), 1, balance);
    }

    /** Undoes those events, to go back in time. If births are not among them, the youngest were born at an even pace. The result is approximate, and is cut off at zero. */
    public void carryBack(List<YearEvents> events, double from, double to, double reference) {
        apply(events, new LexisSpan(from, to, reference), -1, new Balance(slots.regions()));
        double lastReference = to <= reference ? reference - 1 : reference;
        double born = to > from ? (from - lastReference) / (to - lastReference) : 1;
        if (events.stream().noneMatch(flow -> flow.flow() == Flow.BIRTHS)) {
            for (int region = 0; region < slots.regions(); region++) {
                for (int sex = 0; sex < Sex.COUNT; sex++) {
                    slots.set(region, sex, 0, born * slots.get(region, sex, 0));
                }
            }
        }
    }

    private void apply(List<YearEvents> events, LexisSpan span, int direction, Balance balance) {
        if (span.to() <= span.from()) {
            return;
        }
        double[] shares = events.stream()
                .mapToDouble(flow -> flow.shareBetween(span.from(), span.to()))
                .toArray();
        var overdrawn = new boolean[slots.regions()];
        Cores.forSpans(slots.regions(), (first, end) -> {
            var change = new double[slots.ages()];
            for (int region = first; region < end; region++) {
                for (int sex = 0; sex < Sex.COUNT; sex++) {
                    Arrays.fill(change, 0);
                    for (int i = 0; i < shares.length; i++) {
                        YearEvents flow = events.get(i);
                        double persons = shares[i] * flow.counts().sum(region, sex);
                        Term term = flow.flow().term();
                        balance.add(term, region, sex, flow.flow().signInTerm() * persons);
                        if (term == Term.BIRTHS) {
                            change[0] += persons;
                        } else if (persons != 0) {
                            span.assign(flow, shares[i], region, sex, slots, change);
                        }
                    }
                    overdrawn[region] |= add(change, direction, slots.offset(region, sex));
                }
            }
        });
        // In order, since what is borrowed is one sum.
        for (int region = 0; region < overdrawn.length; region++) {
            for (int sex = 0; overdrawn[region] && sex < Sex.COUNT; sex++) {
                Shortfall.cover(slots, region, sex, balance);
            }
        }
    }

    /** Changes a row of cohorts, and tells whether any is left below zero. Going back in time, none is. */
    private boolean add(double[] change, int direction, int row) {
        double[] values = slots.values();
        boolean negative = false;
        for (int slot = 0; slot < change.length; slot++) {
            double persons = values[row + slot] + direction * change[slot];
            values[row + slot] = direction > 0 ? persons : Math.max(0, persons);
            negative |= persons < 0;
        }
        return negative && direction > 0;
    }

    /** Those in the open group's first year of age, if cohorts go on shrinking as they do just below it. They are no fewer than a stationary population has, or people carried back in time would pile up in that group. */
    private static double firstYearOfOpenGroup(double[] ages, double leaving) {
        int open = ages.length - 1;
        double decline = ages[open - 2] > 0 ? Math.min(1, ages[open - 1] / ages[open - 2]) : 0;
        double stationary = ages[open] * leaving;
        return Math.min(ages[open], Math.max(stationary, ages[open - 1] * decline));
    }
}
