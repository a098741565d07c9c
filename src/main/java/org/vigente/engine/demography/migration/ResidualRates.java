package org.vigente.engine.demography.migration;

import java.util.Arrays;
import org.vigente.engine.core.Cores;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.projection.InternalMoves;

/**
 * Each region's yearly net rate of migration against the rest of the country, by sex and by age at the year's end, from
 * the residual method: what a later count holds beyond the survivors of an earlier one (cohort change ratios, as in
 * Hamilton and Perry 1962). A region's overall level soon fades, while its profile by age, such as a university's, lasts.
 *
 * @param levelByAge a multiple of the level. It is above 1 for the youngest, who had only part of a span in which to move
 */
public record ResidualRates(double[] level, double[] levelByAge, Grid profile) {
    private static final int WIDTH = 5;
    private static final int OLDEST_GROUP = 85;

    /** Over five years, a ratio is given so many persons at the nation's, and one sex's so many at that of both. */
    private static final double PRIOR_PERSONS = 150;

    private static final double PRIOR_PERSONS_OF_SEX = 700;
    private static final double LEVEL_KEPT = 0.945;
    private static final double PROFILE_KEPT = 0.985;

    /** Net rates beyond about this one have rarely lasted, as the land is built on or the mine is manned. */
    private static final double HIGHEST_LEVEL = 0.03;

    private static final double BOOM_KEPT = 0.7;

    /** Enough to undo the blur of a five-year span, and few enough not to magnify the noise of a long one. */
    private static final int SHARPENING_ROUNDS = 12;

    public static ResidualRates none(int regions, int ages) {
        return new ResidualRates(new double[regions], new double[ages], new Grid(regions, ages));
    }

    /**
     * Adds one span's rates to these.
     *
     * @param opening the earlier count, at the ages that its people have at the later one
     * @param weight the span's share among all that are pooled
     * @param evidence how many five-year spans all of those are worth
     */
    public void add(Grid opening, Grid survivors, Grid counted, double years, double weight, double evidence) {
        Grid found = counted.grouped(WIDTH, OLDEST_GROUP);
        // What the whole country gained or lost, by migration or by coverage, is no move between its regions.
        Grid expected = withoutMoves(
                        opening.grouped(WIDTH, OLDEST_GROUP),
                        survivors.grouped(WIDTH, OLDEST_GROUP).scaleToNationOf(found),
                        found)
                .scaleToNationOf(found);
        int groups = found.ages();
        double[][] basis = basis(groups, years, survivors.ages());
        for (double[] ofGroup : basis) {
            Arrays.setAll(levelByAge, age -> levelByAge[age] + weight * years * ofGroup[age]);
        }
        double prior = PRIOR_PERSONS / evidence;
        double priorOfSex = PRIOR_PERSONS_OF_SEX / evidence;
        Cores.forEach(found.regions(), region -> {
            double overall = (found.sum(region) + prior) / (expected.sum(region) + prior);
            level[region] += weight * StrictMath.log(overall) / years;
            for (int group = 0; group < groups; group++) {
                double both = (found.get(region, 0, group) + found.get(region, 1, group) + prior)
                        / (overall * (expected.get(region, 0, group) + expected.get(region, 1, group)) + prior);
                for (int sex = 0; sex < Sex.COUNT; sex++) {
                    double own = (found.get(region, sex, group) + priorOfSex)
                            / (overall * both * expected.get(region, sex, group) + priorOfSex);

                    addTo(profile, region, sex, basis[group], weight * StrictMath.log(both * own));
                }
            }
        });
    }

    /** A region's yearly net rate at all ages together, so many years after the last count. */
    public double levelLeft(int region, double years) {
        double lasting = HIGHEST_LEVEL * StrictMath.tanh(level[region] / HIGHEST_LEVEL);
        return lasting * StrictMath.pow(LEVEL_KEPT, years)
                + (level[region] - lasting) * StrictMath.pow(BOOM_KEPT, years);
    }

    /** The moves of a step that starts so many years after the last count. They cancel at each sex and age. */
    public InternalMoves moves(int ahead, int width) {
        double middle = Math.max(0, ahead) + (width + 1) / 2.0;
        Grid rates = profile.copy().scale(StrictMath.pow(PROFILE_KEPT, middle));
        for (int region = 0; region < level.length; region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                addTo(rates, region, sex, levelByAge, levelLeft(region, middle));
            }
        }
        return (survivors, fromAge, toAge, net) -> {
            var after = new double[survivors.regions()];
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                for (int group = fromAge; group < toAge; group++) {
                    double before = 0;
                    for (int region = 0; region < after.length; region++) {
                        double rate = Summaries.clamp(
                                lived(rates.values(), rates.offset(region, sex), rates.ages(), group, width, width),
                                -1,
                                1);
                        after[region] = survivors.get(region, sex, group) * (2 + rate) / (2 - rate);
                        before += survivors.get(region, sex, group);
                    }
                    double all = Sums.of(after);
                    for (int region = 0; region < after.length && all > 0; region++) {
                        net.add(region, sex, group, after[region] * (before / all) - survivors.get(region, sex, group));
                    }
                }
            }
        };
    }

    /** Each region's net migrants in the year after the last count. */
    public double[] firstYearByRegion(Grid people) {
        var net = new Grid(people.regions(), people.ages());
        moves(0, 1).addNet(people, 0, people.ages(), net);
        return net.regionSums();
    }

    /**
     * Who would be left had nobody moved. The survivors have also lost the deaths among those who came, which in old age
     * would make a few arrivals look like many. So the residual is taken as a rate per person-year of the cohort, whose mean size
     * is the logarithmic mean of its two counts.
     */
    private static Grid withoutMoves(Grid opening, Grid survivors, Grid found) {
        Grid left = survivors.copy();
        Arrays.setAll(left.values(), i -> {
            // One person more keeps an empty cohort defined.
            double first = Math.max(opening.values()[i], survivors.values()[i]) + 1;
            double last = found.values()[i] + 1;
            double growth = StrictMath.log(last / first);
            double mean = Math.abs(growth) < 1e-9 ? last : (last - first) / growth;
            return Math.max(0, last * StrictMath.exp((survivors.values()[i] - found.values()[i]) / mean) - 1);
        });
        return left;
    }

    /** The sum of the rates that an age group has lived through in its last years. */
    private static double lived(double[] rates, int offset, int ages, int group, int width, int years) {
        double sum = 0;
        for (int age = group * width; age < (group + 1) * width; age++) {
            for (int then = Math.max(0, age - years + 1); then <= age; then++) {
                sum += rates[offset + Math.min(then, ages - 1)];
            }
        }
        return sum / width;
    }

    /** For each group, smooth yearly rates that change its logarithm by one over the span, and no other group's. */
    private static double[][] basis(int groups, double years, int ages) {
        int span = (int) Math.max(1, Math.round(years));
        var basis = new double[groups][ages];
        for (int changed = 0; changed < groups; changed++) {
            var rates = new double[groups * WIDTH];
            for (int round = 0; round < SHARPENING_ROUNDS; round++) {
                var missing = new double[rates.length];
                var cohorts = new double[rates.length];
                for (int age = 0; age < rates.length; age++) {
                    double gap =
                            (age / WIDTH == changed ? 1 : 0) - lived(rates, 0, rates.length, age / WIDTH, WIDTH, span);
                    for (int then = Math.max(0, age - span + 1); then <= age; then++) {
                        missing[then] += gap / span;
                        cohorts[then]++;
                    }
                }
                Arrays.setAll(rates, age -> rates[age] + missing[age] / cohorts[age]);
            }
            Arrays.setAll(basis[changed], age -> rates[Math.min(age, rates.length - 1)] * span / years);
        }
        return basis;
    }

    private static void addTo(Grid rates, int region, int sex, double[] byAge, double factor) {
        for (int age = 0; age < byAge.length; age++) {
            rates.add(region, sex, age, factor * byAge[age]);
        }
    }
}
