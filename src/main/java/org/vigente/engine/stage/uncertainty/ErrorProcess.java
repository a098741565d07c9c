package org.vigente.engine.stage.uncertainty;

/**
 * How a forecast's error grows once observation stops. Each year slope = damping slope + a shock, and level = memory
 * level + slope + a shock; the year's error is the level and a passing shock. The constants are priors, which
 * {@link PastErrors} scales; they were chosen by back-test over eight countries together.
 *
 * @param firstSlope the deviation of the slope in the last observed year
 */
record ErrorProcess(double passing, double level, double memory, double firstSlope, double slope, double damping) {
    /** Of the logarithm of the nation's rates. */
    static final ErrorProcess FERTILITY = new ErrorProcess(0.005, 0.012, 0.95, 0.018, 0.013, 0.8);

    static final ErrorProcess MORTALITY = new ErrorProcess(0.025, 0.02, 1, 0.007, 0.002, 0.95);
    /** Added to men's mortality and taken from women's. */
    static final ErrorProcess SEX_GAP = new ErrorProcess(0.004, 0.005, 0.99, 0.002, 0.0005, 0.9);
    /** Of mortality 20 years above the age at which deaths take most life. It leaves life expectancy at birth alone. */
    static final ErrorProcess OLD_AGES = new ErrorProcess(0.01, 0.012, 0.98, 0.004, 0.001, 0.9);

    /** Of the nation's net migrants per inhabitant. */
    static final ErrorProcess MIGRATION = new ErrorProcess(0, 0.0014, 0.85, 0, 0, 0);
    /** Of a region's rates relative to the nation's. */
    static final ErrorProcess REGIONAL_RATES = new ErrorProcess(0, 0.02, 0.97, 0, 0, 0);
    /** Of a region's net migrants per inhabitant, less the nation's. */
    static final ErrorProcess REGIONAL_MIGRATION = new ErrorProcess(0, 0.0025, 0.85, 0, 0, 0);

    /** What was never observed is as uncertain as it would be after this many years. */
    static final int NEVER = 30;

    /**
     * One path of errors, a year to an element.
     *
     * @param unseen the share of each year that was not observed; observing a year removes its error
     * @param gap the years without observation before the first
     */
    double[] path(Draws draws, int firstYear, double[] unseen, int gap, double scale) {
        Draws levels = draws.stream(0);
        Draws slopes = draws.stream(1);
        Draws passings = draws.stream(2);
        double now = gap == 0 ? 0 : deviation(gap, gap) * levels.normal(firstYear - 1);
        double change = firstSlope == 0 ? 0 : firstSlope * draws.stream(3).normal(firstYear - 1);
        var errors = new double[unseen.length];
        for (int t = 0; t < errors.length; t++) {
            double share = unseen[t];
            int year = firstYear + t;
            if (share > 0) {
                change = slope == 0 ? 0 : damping * change + slope * slopes.normal(year);
                now = memory * now + change + level * levels.normal(year);
                errors[t] = scale * share * (passing == 0 ? now : now + passing * passings.normal(year));
            }
            now *= share;
            if (share < 1 && firstSlope > 0) {
                change = share * change
                        + Math.sqrt(1 - share * share)
                                * firstSlope
                                * draws.stream(3).normal(year);
            }
        }
        return errors;
    }

    /** The standard deviation of the sum of the errors from one number of years ahead to another, both included. */
    double deviation(int from, int to) {
        double variance = (to - from + 1) * passing * passing + square(response(0, firstSlope, 0, from, to));
        for (int year = 1; year <= to; year++) {
            variance += square(response(level, 0, year, from, to)) + square(response(slope, slope, year, from, to));
        }
        return Math.sqrt(variance);
    }

    /** What a level and a slope in one year add to those errors. */
    private double response(double firstLevel, double firstChange, int year, int from, int to) {
        double now = firstLevel;
        double change = firstChange;
        double sum = 0;
        for (int t = year; t <= to; t++) {
            sum += t >= from ? now : 0;
            change *= damping;
            now = memory * now + change;
        }
        return sum;
    }

    private static double square(double value) {
        return value * value;
    }
}
