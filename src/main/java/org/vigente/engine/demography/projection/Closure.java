package org.vigente.engine.demography.projection;

import java.util.List;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.projection.Balance.Term;

/**
 * The difference between a census and the survivors carried to it, spread along each cohort's life since the census
 * before (INE Uruguay, Revisión 2013, section 2.1). By time t a cohort has received (W(t) - W(s)) / (W(T) - W(s)) of its
 * error, where T is the census, s the earlier census or the cohort's mean birth, whichever is later, and W the {@link Doubts}.
 * Where all years are known equally well, W is time itself.
 *
 * <p>Times are in years since the reference date of year 0, so a whole number is a reference date.
 *
 * @param target the cohorts that match the census
 * @param error the target less the survivors
 * @param national the doubts about the country's change, which place its error
 * @param regional those about the regions', which place the rest
 */
public record Closure(double since, double time, Grid target, Grid error, Doubts national, Doubts regional) {
    /** How often the several tables of one count are fitted in turn. */
    public static final int ROUNDS_OF_TABLES = 10;

    private static final int GROUPED_ROUNDS = 40;

    /** The variance of the population's change, cumulated up to each of some times. */
    public record Doubts(double[] times, double[] cumulated) {
        double at(double time) {
            return Summaries.interpolated(times, cumulated, time);
        }

        static Doubts even(double since, double time) {
            return new Doubts(new double[] {since, time}, new double[] {0, 1});
        }
    }

    public Closure(double since, double time, Grid target, Grid error) {
        this(since, time, target, error, Doubts.even(since, time), Doubts.even(since, time));
    }

    /**
     * Fits the survivors to a census, keeping their structure within its groups.
     *
     * @param tables one or more tables of the census, fitted in turn
     * @param matchOpenGroup false leaves the cohorts of the open group as they are
     */
    public static Closure of(
            Cohorts survivors, double since, double time, List<List<Group>> tables, boolean matchOpenGroup) {
        double elapsed = time - lastReference(time);
        boolean singleAges = tables.stream()
                .flatMap(List::stream)
                .anyMatch(group -> group.fromAge() > 1 && group.toAge() - group.fromAge() == 1 && group.fromAge() < 60);
        int open = survivors.slots().ages() - 1;
        List<List<Group>> matched = tables.stream()
                .map(table -> table.stream()
                        .filter(group -> matchOpenGroup || group.fromAge() == 0 || group.toAge() < open)
                        .toList())
                .toList();
        Cohorts fitted = survivors.copy();
        // Iterating on single ages would undo the blur of ages into cohorts, and magnify age heaping.
        for (int round = 0; round < (singleAges ? 1 : GROUPED_ROUNDS); round++) {
            Grid ages = fitted.byAge(elapsed);
            rescale(fitted.slots(), ages, Group.fitInTurn(matched, ages, ROUNDS_OF_TABLES), elapsed);
        }
        return new Closure(since, time, fitted.slots(), fitted.slots().copy().add(survivors.slots(), -1));
    }

    public Closure weighted(Doubts ofNation, Doubts ofRegions) {
        return new Closure(since, time, target, error, ofNation, ofRegions);
    }

    /** Adds the part of the error that falls between two times, which no reference date or census separates. */
    public void apply(Cohorts cohorts, double from, double to, Balance balance) {
        if (to <= since || from >= time || to <= from) {
            return;
        }
        Grid slots = cohorts.slots();
        int open = slots.ages() - 2;
        int yearsToGo = (int) (lastReference(time) - lastReference(to));
        Grid due = to < time ? due(from, to) : error;
        for (int region = 0; region < slots.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double[] before = slots.row(region, sex);
                double[] after = to >= time ? target.row(region, sex) : before.clone();
                if (to < time) {
                    for (int slot = yearsToGo; slot < open; slot++) {
                        after[slot - yearsToGo] += due.get(region, sex, slot);
                    }
                    double oldest = due.get(region, sex, open) + due.get(region, sex, open + 1);
                    addInProportion(after, Math.max(0, open - yearsToGo), oldest);
                }
                for (int slot = 0; slot < after.length; slot++) {
                    after[slot] = Math.max(0, after[slot]);
                }
                slots.setRow(region, sex, after);
                balance.add(Term.ADJUSTMENT, region, sex, Sums.of(after) - Sums.of(before));
            }
        }
    }

    /** A census on a reference date ends the year before it. */
    private static double lastReference(double time) {
        return Math.ceil(time) - 1;
    }

    /** Each cohort's error that falls between two times. A region has its share of the country's, and a rest of its own. */
    private Grid due(double from, double to) {
        var due = new Grid(error.regions(), error.ages());
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            double[] errors = error.national(sex);
            double[] people = target.national(sex);
            for (int slot = 0; slot < errors.length; slot++) {
                double ofNation = share(national, Math.min(slot, errors.length - 2), from, to);
                double ofRegions = share(regional, Math.min(slot, errors.length - 2), from, to);
                for (int region = 0; region < due.regions(); region++) {
                    double own = error.get(region, sex, slot);
                    double shared =
                            people[slot] > 0 ? errors[slot] * target.get(region, sex, slot) / people[slot] : own;
                    due.set(region, sex, slot, shared * ofNation + (own - shared) * ofRegions);
                }
            }
        }
        return due;
    }

    private double share(Doubts doubts, int slot, double from, double to) {
        double lastReference = lastReference(time);
        double born = slot == 0 ? (lastReference + time) / 2 : lastReference + 0.5 - slot;
        double start = Math.max(since, born);
        return (doubts.at(Math.max(to, start)) - doubts.at(Math.max(from, start)))
                / (doubts.at(time) - doubts.at(start));
    }

    /** The open group at the census was many cohorts earlier on, of which the young are the ones who survive to it. */
    private static void addInProportion(double[] cohorts, int from, double persons) {
        double size = Sums.of(cohorts, from, cohorts.length);
        for (int slot = from; slot < cohorts.length; slot++) {
            cohorts[slot] += size > 0 ? persons * (cohorts[slot] / size) : slot == from ? persons : 0;
        }
    }

    private static void rescale(Grid slots, Grid ages, Grid wanted, double elapsed) {
        int open = ages.ages() - 1;
        for (int region = 0; region < slots.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double[] now = ages.row(region, sex);
                double[] goal = wanted.row(region, sex);
                double[] cohorts = slots.row(region, sex);
                var fitted = new double[cohorts.length];
                for (int age = 0; age <= open; age++) {
                    double own = (age == 0 ? 1 : elapsed) * cohorts[age];
                    double younger = now[age] > 0 ? Math.min(1, own / now[age]) : elapsed;
                    fitted[age] += younger * goal[age];
                    fitted[age + 1] += (1 - younger) * goal[age];
                }
                slots.setRow(region, sex, fitted);
            }
        }
    }
}
