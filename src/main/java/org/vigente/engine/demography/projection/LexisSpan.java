package org.vigente.engine.demography.projection;

import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.mortality.InfantRule;
import org.vigente.engine.demography.projection.YearEvents.Triangles;

/**
 * Part of a calendar year on one side of the reference date, and the rule that gives its events to {@link Cohorts}.
 *
 * <p>An event at age x belongs to cohort x if the person has had a birthday since the last reference date, and else to
 * cohort x + 1. A known Lexis triangle says when that birthday fell. Otherwise the two cohorts share the event by the
 * time they spend at that age; infant deaths instead follow their concentration in the first weeks of life.
 */
record LexisSpan(double from, double to, double reference) {
    /** The share of a year's infant deaths that are of children born in it, which is 1 - a0. */
    private static final double INFANTS_BORN_IN_YEAR = InfantRule.FIRST_YEAR_LOST;

    void assign(YearEvents events, double share, int region, int sex, Grid cohorts, double[] change) {
        Grid counts = events.counts();
        Triangles triangles = events.triangles();
        int open = counts.ages() - 1;
        double elapsed = elapsed((from + to) / 2);
        for (int age = 0; age <= open; age++) {
            double persons = events.flow().sign() * share * counts.get(region, sex, age);
            if (persons == 0) {
                continue;
            }
            double lower =
                    triangles == null || age == open ? 0 : triangles.lower().get(region, sex, age);
            double known = triangles == null || age == open
                    ? 0
                    : lower + triangles.upper().get(region, sex, age);
            double younger;
            if (age == 0 && events.flow() == Flow.DEATHS) {
                younger = newbornShare(lower + (1 - known) * INFANTS_BORN_IN_YEAR);
            } else {
                // Cohort 0 is still being born, so its size says nothing of its share.
                double own = age == 0 ? 1 : cohorts.get(region, sex, age);
                double older = age == 0 ? 1 : cohorts.get(region, sex, age + 1);
                double time = elapsed * own + (age == open ? 1 : 1 - elapsed) * older;
                younger = time > 0 ? elapsed * own / time : elapsed;
                if (known > 0) {
                    younger = (1 - known) * younger + known * birthdayPassed(lower / known);
                }
            }
            change[age] += younger * persons;
            change[age + 1] += persons - younger * persons;
        }
    }

    private double elapsed(double position) {
        return position - reference + (to <= reference ? 1 : 0);
    }

    /** At time t, lower triangles have density 2t and upper ones 2(1 - t), birthdays being even within each. */
    private double birthdayPassed(double lower) {
        double t = (from + to) / 2;
        double passed = to <= reference ? lower * t + (1 - lower) * (1 - reference) : lower * (t - reference);
        return passed / (lower * t + (1 - lower) * (1 - t));
    }

    /** The mean over the span of u^p, the share of infant deaths at an age below u, where 1 / (1 + p) = lower. */
    private double newbornShare(double lower) {
        if (lower < 1e-6) {
            return 0;
        }
        double start = Math.max(0, elapsed(from));
        double end = elapsed(to);
        double mean = lower * (StrictMath.pow(end, 1 / lower) - StrictMath.pow(start, 1 / lower)) / (end - start);
        return Math.min(1, mean);
    }
}
