package org.vigente.engine.demography.projection;

import org.jspecify.annotations.Nullable;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.projection.Balance.Term;

/**
 * One step of the cohort-component method, as in the UN's ccmppWPP.
 *
 * <p>Survivors are P'(x) = P(x - n) S(x), the open group taking the last two groups. They then move between regions,
 * so migrant women bear children at their destination's rates. Births are n times the sum of f(x) (P(x) + P'(x)) / 2
 * over women, and survive by S(0). International migrants are added at the end, or half at each end of the step.
 */
public final class CohortComponent {
    private static final int FEMALE = Sex.FEMALE.ordinal();
    private static final int REGIONS_IN_CACHE = 64;

    private record Span(int first, int end) {}

    private CohortComponent() {}

    /** Returns the closing population and adds the step's flows to the balance. */
    public static Grid advance(Grid opening, StepRates rates, Balance balance) {
        int ages = opening.ages();
        Grid migrants = rates.migrants();
        Grid halves = rates.evenMigration() ? migrants : null;
        Grid start = opening;
        if (halves != null) {
            start = opening.copy().add(halves, 0.5);
            Shortfall.cover(start, balance);
        }
        var closing = new Grid(opening.regions(), ages);
        // Where nobody moves between regions, a few at a time go through every stage while they are in the cache.
        int together = rates.moves().equals(InternalMoves.NONE) ? REGIONS_IN_CACHE : opening.regions();
        for (int first = 0; first < opening.regions(); first += together) {
            var span = new Span(first, Math.min(first + together, opening.regions()));
            survive(span, start, rates.survival(), closing, balance);
            move(closing, rates.moves(), 1, ages, balance);
            bear(span, start, closing, halves, rates, balance);
            move(closing, rates.moves(), 0, 1, balance);
            if (migrants != null) {
                arrive(span, closing, migrants, halves == null ? 1 : 0.5, balance);
            }
        }
        return closing;
    }

    private static void survive(Span span, Grid start, Grid survival, Grid closing, Balance balance) {
        double[] before = start.values();
        double[] ratio = survival.values();
        double[] after = closing.values();
        for (int region = span.first(); region < span.end(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                int from = start.offset(region, sex);
                int open = from + start.ages() - 1;
                double deaths = 0;
                for (int i = from + 1; i < open; i++) {
                    double survivors = before[i - 1] * ratio[i];
                    after[i] = survivors;
                    deaths += before[i - 1] - survivors;
                }
                double oldest = before[open - 1] + before[open];
                after[open] = oldest * ratio[open];
                balance.add(Term.DEATHS, region, sex, deaths + (oldest - after[open]));
            }
        }
    }

    private static void bear(
            Span span, Grid start, Grid closing, @Nullable Grid halves, StepRates rates, Balance balance) {
        double[] before = start.values();
        double[] after = closing.values();
        double girls = 1 / (1 + rates.sexRatioAtBirth());
        for (int region = span.first(); region < span.end(); region++) {
            double[] fertility = rates.fertility()[region];
            int from = start.offset(region, FEMALE);
            double twice = 0;
            for (int age = 1; age < fertility.length; age++) {
                if (fertility[age] != 0) {
                    double late = halves == null ? 0 : 0.5 * halves.values()[from + age];
                    twice += fertility[age] * (before[from + age] + Math.max(0, after[from + age] + late));
                }
            }
            double births = 0.5 * rates.width() * twice;
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double born = births * (sex == FEMALE ? girls : 1 - girls);
                double survivors = born * rates.survival().get(region, sex, 0);
                closing.set(region, sex, 0, survivors);
                balance.add(Term.BIRTHS, region, sex, born);
                balance.add(Term.DEATHS, region, sex, born - survivors);
            }
        }
    }

    private static void move(Grid closing, InternalMoves moves, int fromAge, int toAge, Balance balance) {
        if (moves.equals(InternalMoves.NONE)) {
            return;
        }
        var net = new Grid(closing.regions(), closing.ages());
        moves.addNet(closing, fromAge, toAge, net);
        closing.add(net, 1);
        for (int region = 0; region < closing.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                balance.add(Term.NET_INTERNAL, region, sex, net.sum(region, sex));
            }
        }
        Shortfall.cover(closing, balance);
    }

    private static void arrive(Span span, Grid closing, Grid migrants, double share, Balance balance) {
        double[] after = closing.values();
        double[] net = migrants.values();
        for (int region = span.first(); region < span.end(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                int from = closing.offset(region, sex);
                double sum = 0;
                boolean negative = false;
                for (int i = from; i < from + closing.ages(); i++) {
                    after[i] += share * net[i];
                    sum += net[i];
                    negative |= after[i] < 0;
                }
                balance.add(Term.NET_INTERNATIONAL, region, sex, sum);
                if (negative) {
                    Shortfall.cover(closing, region, sex, balance);
                }
            }
        }
    }
}
