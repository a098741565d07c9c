package org.vigente.engine.method.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.vigente.engine.core.Cores;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.subnational.RegionalRatios;

/**
 * How each region's rates differ from the nation's: by one ratio, and beyond it by a factor in each broad band of ages.
 * Both are observed over expected events in the five years up to the last that states them, drawn towards 1 by {@link RegionalRatios}.
 */
public final class RegionalDifferences {
    private static final int YEARS = 5;

    /** Worth some nine years of life. A region that seems to be below it is not registering its deaths. */
    private static final double LEAST_MORTALITY_RATIO = 0.4;

    /** No band is taken to differ from its region by more than this factor. */
    private static final double MOST_IN_A_BAND = 2.5;

    private static final AgeBands MOTHERS =
            new AgeBands(new int[] {0, 20, 25, 30, 35}, new double[] {17, 22, 27, 32, 38}, false);
    private static final AgeBands DYING =
            new AgeBands(new int[] {0, 1, 15, 40, 65, 80}, new double[] {0, 7, 28, 55, 72, 86}, true);

    private final AgeBands bands;

    private final double[] ratios;
    private final double least;

    /** By band and region, or none where no year has both regions and ages. */
    private final double[][] factors;

    /** For fertility, the nation's latest rates by single age. */
    private final double[] observedAges;

    /** Bands by their first ages. A band's factor holds at its centre, and runs straight to the next one's. */
    record AgeBands(int[] from, double[] centres, boolean bySex) {
        int count() {
            return from.length * (bySex ? Sex.COUNT : 1);
        }

        int first(int sex) {
            return bySex ? sex * from.length : 0;
        }

        BetweenCentres between(int ages) {
            var between = new BetweenCentres(new int[ages], new double[ages]);
            for (int age = 0, band = 0; age < ages; age++) {
                band += band + 2 < centres.length && age > centres[band + 1] ? 1 : 0;
                between.band()[age] = band;
                between.share()[age] =
                        Summaries.clamp((age - centres[band]) / (centres[band + 1] - centres[band]), 0, 1);
            }
            return between;
        }

        /** By band and region, the sum of some figures, each times the weight of its sex and age. */
        double[][] sums(Grid figures, double[][] weights) {
            var sums = new double[count()][figures.regions()];
            Cores.forEach(figures.regions(), region -> {
                for (int sex = 0; sex < Sex.COUNT; sex++) {
                    int row = figures.offset(region, sex);
                    for (int band = 0; band < from.length; band++) {
                        int end = band + 1 < from.length ? Math.min(from[band + 1], figures.ages()) : figures.ages();
                        double sum = sums[first(sex) + band][region];
                        for (int age = from[band]; age < end; age++) {
                            sum += weights[sex][age] * figures.values()[row + age];
                        }
                        sums[first(sex) + band][region] = sum;
                    }
                }
            });
            return sums;
        }
    }

    /** For each age, the band whose centre it has passed, and its share of the way to the next one's. */
    record BetweenCentres(int[] band, double[] share) {}

    /** A year's events by band and region, as observed and at the nation's rates of that year. */
    record BandCounts(double[][] observed, double[][] expected) {}

    private RegionalDifferences(
            List<Sample> samples,
            AgeBands bands,
            double least,
            double[] observedAges,
            Function<Sample, double[][]> nationalRates) {
        this.observedAges = observedAges;
        this.bands = bands;
        this.least = least;
        Function<Sample, BandCounts> compared =
                sample -> sample.bandCounts(one -> compare(one, bands, nationalRates.apply(one)));

        Sample latest = samples.get(samples.size() - 1);
        int regions = latest.counts().regions();
        List<Sample> regional = regions == 1
                ? List.of()
                : samples.stream().filter(Sample::byRegion).toList();
        ratios = new double[regions];
        Arrays.fill(ratios, 1);
        if (!regional.isEmpty()) {
            BandCounts recent = pooled(regional, compared);
            double[] shrunk = shrunk(
                    summed(recent.observed()),
                    summed(recent.expected()),
                    summed(compared.apply(latest).expected()));
            Arrays.setAll(ratios, region -> shrunk[region]);
        }
        List<Sample> aged = regional.stream().filter(Sample::byAge).toList();
        factors = aged.isEmpty() ? new double[0][] : factors(pooled(aged, compared));
    }

    public static RegionalDifferences ofFertility(List<Sample> samples) {
        return new RegionalDifferences(samples, MOTHERS, 0, HeldRates.latestFertility(samples), sample -> {
            double[] rates = HeldRates.nationalFertility(List.of(sample));
            return new double[][] {rates, new double[rates.length]};
        });
    }

    public static RegionalDifferences ofMortality(List<Sample> samples) {
        return new RegionalDifferences(
                samples,
                DYING,
                LEAST_MORTALITY_RATIO,
                new double[0],
                sample -> HeldRates.nationalMortality(List.of(sample)));
    }

    /** Each region's rates over the nation's, at all ages together. Weighted by the latest year's expected events, they average 1. */
    public double[] ratios() {
        return Arrays.stream(ratios).map(ratio -> Math.max(least, ratio)).toArray();
    }

    /** Each region's fertility by single age, from the nation's. Its total keeps its ratio as the nation's ages move. */
    public double[][] fertility(double[] national) {
        var rates = new double[ratios.length][];
        double[] observed = Sums.scaledTo(observedAges, Sums.of(national));
        boolean keepsTotal = factors.length > 0 && Sums.of(observed) > 0;
        BetweenCentres ages = bands.between(national.length);
        Cores.forEach(ratios.length, region -> {
            var own = new double[national.length];
            double total = 0;
            if (keepsTotal) {
                fill(region, 0, ages, observed, own, 0);
                total = Sums.of(own);
            }
            fill(region, 0, ages, national, own, 0);
            rates[region] = keepsTotal ? Sums.scaledTo(own, total) : own;
        });
        return rates;
    }

    /** Each region's mortality, from the nation's by sex and single age. */
    public Grid mortality(double[][] national) {
        var rates = new Grid(ratios.length, national[0].length);
        BetweenCentres ages = bands.between(rates.ages());
        Cores.forEach(ratios.length, region -> {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                fill(region, sex, ages, national[sex], rates.values(), rates.offset(region, sex));
            }
        });
        return rates;
    }

    private void fill(int region, int sex, BetweenCentres ages, double[] national, double[] into, int offset) {
        if (factors.length == 0) {
            double ratio = Math.max(least, ratios[region]);
            for (int age = 0; age < national.length; age++) {
                into[offset + age] = national[age] * ratio;
            }
            return;
        }
        for (int age = 0; age < national.length; age++) {
            int band = bands.first(sex) + ages.band()[age];
            double share = ages.share()[age];
            double factor = (1 - share) * factors[band][region] + share * factors[band + 1][region];
            into[offset + age] = national[age] * Math.max(least, ratios[region] * factor);
        }
    }

    /** Each band against what its region's own level in those years gives it. */
    private static double[][] factors(BandCounts recent) {
        double[] observed = summed(recent.observed());
        double[] expected = summed(recent.expected());
        var factors = new double[recent.observed().length][];
        Arrays.setAll(factors, band -> {
            var atOwnLevel = new double[observed.length];
            Arrays.setAll(
                    atOwnLevel,
                    region -> expected[region] > 0
                            ? recent.expected()[band][region] * Math.max(0, observed[region]) / expected[region]
                            : 0);
            return Arrays.stream(shrunk(recent.observed()[band], atOwnLevel, atOwnLevel))
                    .map(factor -> Summaries.clamp(factor, 1 / MOST_IN_A_BAND, MOST_IN_A_BAND))
                    .toArray();
        });
        return factors;
    }

    /** Ratios whose mean, with some weights, is 1. */
    private static double[] shrunk(double[] counts, double[] expected, double[] weights) {
        double[] observed =
                Arrays.stream(counts).map(count -> Math.max(0, count)).toArray();
        // Smoothed rates do not give back the total, and small regions would be drawn to another mean than large ones.
        double[] shrunk = RegionalRatios.shrunk(
                observed, Sums.of(observed) > 0 ? Sums.scaledTo(expected, Sums.of(observed)) : expected);
        double weighted = 0;
        for (int region = 0; region < shrunk.length; region++) {
            weighted += shrunk[region] * weights[region];
        }
        double norm = weighted > 0 ? Sums.of(weights) / weighted : 1;
        return Arrays.stream(shrunk).map(ratio -> ratio * norm).toArray();
    }

    private static BandCounts compare(Sample sample, AgeBands bands, double[][] nationalRates) {
        var ones = new double[sample.counts().ages()];
        Arrays.fill(ones, 1);
        return new BandCounts(
                bands.sums(sample.counts(), new double[][] {ones, ones}), bands.sums(sample.exposure(), nationalRates));
    }

    private static BandCounts pooled(List<Sample> samples, Function<Sample, BandCounts> compared) {
        int last = samples.get(samples.size() - 1).year();
        List<BandCounts> years = samples.stream()
                .filter(sample -> sample.year() > last - YEARS)
                .map(compared)
                .toList();
        return new BandCounts(overYears(years, BandCounts::observed), overYears(years, BandCounts::expected));
    }

    private static double[][] overYears(List<BandCounts> years, Function<BandCounts, double[][]> figures) {
        var sums = new double[figures.apply(years.get(0)).length][];
        Arrays.setAll(
                sums,
                band -> summed(
                        years.stream().map(year -> figures.apply(year)[band]).toArray(double[][]::new)));
        return sums;
    }

    /** Each region's sum of some rows. */
    private static double[] summed(double[][] rows) {
        var sums = new double[rows[0].length];
        for (double[] row : rows) {
            Arrays.setAll(sums, region -> sums[region] + row[region]);
        }
        return sums;
    }
}
