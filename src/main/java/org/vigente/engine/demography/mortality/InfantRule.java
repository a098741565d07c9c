package org.vigente.engine.demography.mortality;

import org.vigente.engine.demography.Sex;

/** How long those who die in an age group live in it (nax), which matters most for infants. */
public enum InfantRule {
    /** Andreev and Kingkade's a0, piecewise linear in m0; the rule of the UN and the Human Mortality Database. */
    ANDREEV_KINGKADE("andreev-kingkade"),
    /** Coale and Demeny's a0 as a function of m0. */
    COALE_DEMENY("coale-demeny"),
    /**
     * Coale and Demeny's West a0 and 4a1 as functions of q0 (capped at 0.1), a1 to a4 of 0.44, 0.47, 0.49 and 0.5, and
     * a constant force of mortality, q = 1 - exp(-n m), from age 5: INEC's projections for Ecuador, section 1.5.3.
     */
    COALE_DEMENY_WEST("coale-demeny-west");

    /** The share of their first year that infants who die have not lived, 1 - a0, where no rate is at hand. */
    public static final double FIRST_YEAR_LOST = 0.87;

    private static final double HIGH_INFANT_RATE = 0.107;
    private static final double HIGH_INFANT_PROBABILITY = 0.1;
    private static final int FIXED_POINT_ROUNDS = 12;

    private final String label;

    InfantRule(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** 1ax at a closed single age whose death rate is {@code rate}. */
    double singleAge(Sex sex, int age, double rate) {
        if (age == 0) {
            return infant(sex == Sex.MALE, rate);
        }
        if (this != COALE_DEMENY_WEST) {
            return 0.5;
        }
        return switch (age) {
            case 1 -> 0.44;
            case 2 -> 0.47;
            case 3 -> 0.49;
            case 4 -> 0.5;
            default -> constantForce(1, rate);
        };
    }

    /** 4a1, from the infant death rate. */
    double earlyChildhood(Sex sex, double m0) {
        boolean male = sex == Sex.MALE;
        if (this == COALE_DEMENY_WEST) {
            double q0 = cappedProbability(m0, infant(male, m0));
            return male ? 1.6533 - 3.013 * q0 : 1.5237 - 1.627 * q0;
        }
        if (m0 >= HIGH_INFANT_RATE) {
            return male ? 1.352 : 1.361;
        }
        return male ? 1.651 - 2.816 * m0 : 1.522 - 1.518 * m0;
    }

    static double constantForce(int width, double rate) {
        double force = width * rate;
        return width * (force < 1e-4 ? 0.5 - force / 12 : 1 / force - 1 / StrictMath.expm1(force));
    }

    private double infant(boolean male, double m0) {
        return switch (this) {
            case ANDREEV_KINGKADE -> andreevKingkade(male, m0);
            case COALE_DEMENY -> coaleDemeny(male, m0);
            case COALE_DEMENY_WEST -> west(male, m0);
        };
    }

    private static double andreevKingkade(boolean male, double m0) {
        if (male) {
            return m0 < 0.023 ? 0.14929 - 1.99545 * m0 : m0 < 0.08307 ? 0.02832 + 3.26021 * m0 : 0.29915;
        }
        return m0 < 0.01724 ? 0.14903 - 2.05527 * m0 : m0 < 0.06891 ? 0.04667 + 3.88089 * m0 : 0.31411;
    }

    private static double coaleDemeny(boolean male, double m0) {
        if (m0 >= HIGH_INFANT_RATE) {
            return male ? 0.33 : 0.35;
        }
        return male ? 0.045 + 2.684 * m0 : 0.053 + 2.8 * m0;
    }

    private static double west(boolean male, double m0) {
        double a0 = 0.1;
        for (int round = 0; round < FIXED_POINT_ROUNDS; round++) {
            double q0 = cappedProbability(m0, a0);
            a0 = male ? 0.0425 + 2.875 * q0 : 0.05 + 3 * q0;
        }
        return a0;
    }

    private static double cappedProbability(double m0, double a0) {
        return Math.min(HIGH_INFANT_PROBABILITY, m0 / (1 + (1 - a0) * m0));
    }
}
