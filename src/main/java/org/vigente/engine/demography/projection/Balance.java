package org.vigente.engine.demography.projection;

import org.vigente.engine.demography.Sex;

/** The terms of the balancing equation by region and sex, summed over one step. */
public final class Balance {
    /** The closing population is the opening one plus every term but deaths, which are subtracted. */
    public enum Term {
        BIRTHS,
        DEATHS,
        NET_INTERNATIONAL,
        NET_INTERNAL,
        ADJUSTMENT
    }

    private final double[][] terms;
    private double borrowed;

    public Balance(int regions) {
        terms = new double[Term.values().length][regions * Sex.COUNT];
    }

    public int regions() {
        return terms[0].length / Sex.COUNT;
    }

    public void add(Term term, int region, int sex, double persons) {
        terms[term.ordinal()][region * Sex.COUNT + sex] += persons;
    }

    public double get(Term term, int region, int sex) {
        return terms[term.ordinal()][region * Sex.COUNT + sex];
    }

    public double get(Term term, int region) {
        return get(term, region, 0) + get(term, region, 1);
    }

    /** The region's closing population less its opening one. */
    public double growth(int region) {
        double growth = 0;
        for (Term term : Term.values()) {
            growth += (term == Term.DEATHS ? -1 : 1) * get(term, region);
        }
        return growth;
    }

    /** The exits that went beyond their cohort's size, and were taken from its neighbours. */
    public double borrowed() {
        return borrowed;
    }

    void borrow(double persons) {
        borrowed += persons;
    }

    /** A new balance: this one and another together. */
    public Balance plus(Balance other) {
        var sum = new Balance(regions());
        for (int term = 0; term < terms.length; term++) {
            for (int i = 0; i < terms[term].length; i++) {
                sum.terms[term][i] = terms[term][i] + other.terms[term][i];
            }
        }
        sum.borrowed = borrowed + other.borrowed;
        return sum;
    }

    /** A new balance of the same growth, all of it an adjustment. */
    public Balance unexplained() {
        var growth = new Balance(regions());
        for (Term term : Term.values()) {
            for (int i = 0; i < terms[0].length; i++) {
                growth.terms[Term.ADJUSTMENT.ordinal()][i] += (term == Term.DEATHS ? -1 : 1) * terms[term.ordinal()][i];
            }
        }
        return growth;
    }
}
