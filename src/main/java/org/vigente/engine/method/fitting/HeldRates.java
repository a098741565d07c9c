package org.vigente.engine.method.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.mortality.OldAgeRates;
import org.vigente.engine.demography.projection.Flow;

/**
 * The latest observed rates. The nation's come from the last year, or from as many as five where events are few. A
 * region has them times its own {@link RegionalDifferences}.
 */
public final class HeldRates {
    private static final int MOST_YEARS = 5;
    private static final int OLDEST_MOTHER = 59;
    private static final double ENOUGH_BIRTHS = 3_000;
    private static final double ENOUGH_DEATHS = 15_000;

    private static final int FEMALE = Sex.FEMALE.ordinal();
    private static final int MALE = Sex.MALE.ordinal();

    private HeldRates() {}

    /** Births per woman by region and single age. */
    public static double[][] fertility(List<Sample> samples) {
        return RegionalDifferences.ofFertility(samples).fertility(latestFertility(samples));
    }

    /** The nation's latest births per woman by single age. */
    public static double[] latestFertility(List<Sample> samples) {
        return nationalFertility(pool(samples, ENOUGH_BIRTHS));
    }

    /**
     * Central death rates by single age, at the latest level and with the pattern of the last years that had ages. A year
     * without ages only repeats an earlier pattern, which would drift if it were smoothed again each year.
     */
    public static Grid mortality(History history) {
        List<Sample> samples = history.samples(Flow.DEATHS);
        List<Sample> withAges = history.withAges(Flow.DEATHS);
        Sample latest = samples.get(samples.size() - 1);
        RegionalDifferences regions = RegionalDifferences.ofMortality(samples);
        if (latest.byAge() || withAges.isEmpty()) {
            return regions.mortality(nationalMortality(pool(samples, ENOUGH_DEATHS)));
        }
        Grid rates = regions.mortality(nationalMortality(pool(withAges, ENOUGH_DEATHS)));
        double expected = rates.dot(latest.exposure());
        double observed = latest.total();
        return expected > 0 && observed > 0 ? rates.scale(observed / expected) : rates;
    }

    /** The nation's total fertility in one year. */
    public static double totalFertility(Sample sample) {
        return Sums.of(nationalFertility(List.of(sample)));
    }

    /** The nation's rates by single age, over these years together. */
    public static double[] nationalFertility(List<Sample> samples) {
        double[] girls = sum(samples, sample -> sample.nationalCounts(FEMALE));
        double[] boys = sum(samples, sample -> sample.nationalCounts(MALE));
        double[] women = sum(samples, sample -> sample.nationalExposure(FEMALE));
        var rates = new double[women.length];
        Arrays.setAll(rates, age -> fertilityRate(age, girls[age] + boys[age], women[age]));
        return rates;
    }

    /**
     * A birth to a cohort that was never counted must not make a rate of thousands. One at an impossible age makes no
     * rate at all: among the few women left there, it would outweigh every true one.
     */
    public static double fertilityRate(int age, double births, double women) {
        return women > 0 && age <= OLDEST_MOTHER ? Math.min(1, births / women) : 0;
    }

    /** The nation's rates by sex and single age, over these years together, smoothed where deaths are few. */
    public static double[][] nationalMortality(List<Sample> samples) {
        var rates = new double[Sex.COUNT][];
        Arrays.setAll(
                rates,
                sex -> OldAgeRates.close(
                        sum(samples, sample -> sample.nationalCounts(sex)),
                        sum(samples, sample -> sample.nationalExposure(sex))));
        return rates;
    }

    public static List<Sample> last(List<Sample> samples, int years) {
        return samples.subList(Math.max(0, samples.size() - years), samples.size());
    }

    /** Some years' counts and person-years together, under the last one's year. */
    public static Sample pooled(List<Sample> samples) {
        Sample last = samples.get(samples.size() - 1);
        var counts = new Grid(last.counts().regions(), last.counts().ages());
        Grid exposure = counts.copy();
        for (Sample sample : samples) {
            counts.add(sample.counts(), 1);
            exposure.add(sample.exposure(), 1);
        }
        return new Sample(last.year(), counts, exposure, last.covered(), last.byAge(), last.byRegion());
    }

    private static List<Sample> pool(List<Sample> samples, double enough) {
        int years = 0;
        for (double events = 0; events < enough && years < Math.min(MOST_YEARS, samples.size()); years++) {
            Sample sample = samples.get(samples.size() - 1 - years);
            events += sample.total();
        }
        return last(samples, years);
    }

    private static double[] sum(List<Sample> samples, Function<Sample, double[]> figures) {
        double[] sums = figures.apply(samples.get(0)).clone();
        for (Sample sample : samples.subList(1, samples.size())) {
            double[] more = figures.apply(sample);
            Arrays.setAll(sums, i -> sums[i] + more[i]);
        }
        return sums;
    }
}
