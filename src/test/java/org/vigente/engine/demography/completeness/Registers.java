package org.vigente.engine.demography.completeness;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Sums;
import org.vigente.testing.Csv;
import org.vigente.testing.Shared;

/** Acre's register and synthetic ones with a known truth, and the usual methods to compare a nowcast with. */
final class Registers {
    static final YearMonth START = YearMonth.of(2006, 1);
    static final int MONTHS = 168;

    /** Counts by month of occurrence and delay. */
    final double[][] counts = new double[MONTHS][MONTHS + 24];

    final double[] undated = new double[MONTHS];

    static Registers acre(String event) {
        var register = new Registers();
        var months = new ReportingTriangle(START, START);
        for (String[] row : Csv.read(Shared.path("data/brazil/acre_monthly_reporting_triangle_2006_2019.csv"))
                .where("event", event)
                .rows()) {
            int month = months.index(YearMonth.parse(row[1]));
            if (row[2].isEmpty()) {
                register.undated[month] += Double.parseDouble(row[3]);
            } else {
                register.counts[month][Math.max(0, months.index(YearMonth.parse(row[2])) - month)] +=
                        Double.parseDouble(row[3]);
            }
        }
        return register;
    }

    /** A seasonal, slowly falling count with a wandering level; {@code delays} gives each month's distribution. */
    static Registers synthetic(long seed, double size, IntFunction<double[]> delays) {
        var register = new Registers();
        var random = new Random(seed);
        double level = size;
        for (int month = 0; month < MONTHS; month++) {
            level *= Math.exp(-0.001 + 0.005 * random.nextGaussian());
            double mean = level * (1 + 0.1 * Math.cos(month * Math.PI / 6) + 0.02 * random.nextGaussian());
            double[] shares = delays.apply(month);
            for (int delay = 0; delay < shares.length; delay++) {
                register.counts[month][delay] = poisson(random, mean * shares[delay]);
            }
        }
        return register;
    }

    static double[] geometric(int first, double hazard) {
        double[] shares = new double[24];
        Arrays.setAll(shares, delay -> delay < first ? 0 : hazard * Math.pow(1 - hazard, delay - first));
        return shares;
    }

    private static double poisson(Random random, double mean) {
        if (mean > 50) {
            return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
        }
        int count = 0;
        for (double product = random.nextDouble(); product > Math.exp(-mean); product *= random.nextDouble()) {
            count++;
        }
        return count;
    }

    double truth(int month) {
        return Sums.of(counts[month]) + undated[month];
    }

    ReportingTriangle asOf(int from, int last) {
        var triangle = new ReportingTriangle(START.plusMonths(from), START.plusMonths(last));
        for (int month = from; month <= last; month++) {
            triangle.addUndated(START.plusMonths(month), undated[month]);
            for (int delay = 0; delay < counts[month].length; delay++) {
                if (counts[month][delay] > 0) {
                    triangle.add(START.plusMonths(month), START.plusMonths(month + delay), counts[month][delay]);
                }
            }
        }
        return triangle;
    }

    /**
     * Mean absolute percentage errors of the latest three months, seen from each month's end of 2015 to 2018: of the
     * nowcast, of the best of three chain ladders (on 12, 24 and 48 months) and of the best of two trailing means (of 6
     * and 12 months); then the percentage of truths within two standard errors.
     */
    double[][] errors(int from) {
        double[][] sums = new double[7][3];
        for (int last = 108; last < 156; last++) {
            var triangle = asOf(from, last);
            var nowcast = Nowcast.of(triangle);
            int end = last - from;
            for (int lag = 0; lag < 3; lag++) {
                double truth = truth(last - lag);
                double[] guesses = {
                    nowcast.estimate(end - lag),
                    ladder(triangle, 12, lag),
                    ladder(triangle, 24, lag),
                    ladder(triangle, 48, lag),
                    trailing(triangle, 6),
                    trailing(triangle, 12)
                };
                for (int method = 0; method < guesses.length; method++) {
                    sums[method][lag] += 100 * Math.abs(guesses[method] / truth - 1) / 48;
                }
                sums[6][lag] += Math.abs(guesses[0] - truth) <= 2 * nowcast.standardError(end - lag) ? 100.0 / 48 : 0;
            }
        }
        Arrays.setAll(sums[1], lag -> Math.min(sums[1][lag], Math.min(sums[2][lag], sums[3][lag])));
        Arrays.setAll(sums[4], lag -> Math.min(sums[4][lag], sums[5][lag]));
        return new double[][] {sums[0], sums[1], sums[4], sums[6]};
    }

    static String describe(double[][] errors) {
        return Arrays.deepToString(Arrays.stream(errors)
                .map(row ->
                        Arrays.stream(row).map(e -> Math.rint(100 * e) / 100).toArray())
                .toArray());
    }

    private static double ladder(ReportingTriangle triangle, int window, int lag) {
        double[][] rows = new double[Math.min(window, triangle.months())][];
        for (int i = 0; i < rows.length; i++) {
            int month = triangle.months() - 1 - i;
            rows[i] = IntStream.rangeClosed(0, i)
                    .mapToDouble(delay -> triangle.count(month, delay))
                    .toArray();
        }
        double estimate = new ChainLadder(rows).eventual(lag);
        return Double.isNaN(estimate) ? 0 : estimate + triangle.undated(triangle.months() - 1 - lag);
    }

    private static double trailing(ReportingTriangle triangle, int window) {
        return IntStream.range(0, window)
                        .mapToDouble(i -> triangle.reported(triangle.months() - 4 - i))
                        .sum()
                / window;
    }
}
