package org.vigente.engine.stage.uncertainty;

import java.util.List;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.migration.StandardMigration;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.method.paths.Paths;
import org.vigente.engine.study.Study;

/**
 * Carries each cohort's departure from the central path through the cohort-component step, one region at a time.
 * Whatever else the study's methods did, such as moves between regions, stays as it is in the central path, so a
 * trajectory with no shocks is that path under any method.
 */
final class RegionRun {
    private static final int FEMALE = Sex.FEMALE.ordinal();

    private final List<PublishedYear> frames;
    private final Shocks shocks;
    private final int trajectories;
    private final int step;
    private final double reference;
    private final double lastCensus;
    private final Grid[] survival;
    private final double[] migrantAges;

    RegionRun(Study study, List<PublishedYear> frames, Shocks shocks, int trajectories) {
        this.frames = frames;
        this.shocks = shocks;
        this.trajectories = trajectories;
        step = study.timeline().step();
        reference = study.timeline().reference();
        lastCensus = FlowPrecision.lastCensus(study);
        survival = frames.stream()
                .map(frame -> Paths.survival(Grid.repeat(1, frame.nation().mortality()), step))
                .toArray(Grid[]::new);
        double[] shares = StandardMigration.shares(study.openAge());
        migrantAges = Grid.repeat(1, new double[][] {shares, shares})
                .grouped(step)
                .scale(0.5)
                .row(0, 0);
    }

    /** Trajectories write to their own elements, so the threads that run them have no say in the result. */
    PlaceTrajectories run(int region) {
        var years = new RegionYear[frames.size()];
        for (int i = 0; i < years.length; i++) {
            years[i] = RegionYear.of(region, frames.get(i), survival[i], i == 0 ? null : years[i - 1], step);
        }
        PlaceTrajectories bundle = PlaceTrajectories.empty(years.length, trajectories);
        IntStream.range(0, trajectories)
                .parallel()
                .forEach(number -> new Trajectory(region, number, years).run(bundle));
        return bundle;
    }

    private final class Trajectory {
        private final int region;
        private final int number;
        private final RegionYear[] years;
        private final Shocks.Path path;
        private final double[][] extra = new double[Sex.COUNT][migrantAges.length];

        /**
         * The mothers and the mortal, as multiples of the central path's, when events were last counted. Rates were
         * fitted to the central population, so only a change since then adds events.
         */
        private double countedMothers = 1;

        private final double[] countedMortal = {1, 1};

        Trajectory(int region, int number, RegionYear[] years) {
            this.region = region;
            this.number = number;
            this.years = years;
            path = shocks.of(number, region);
        }

        void run(PlaceTrajectories bundle) {
            for (int i = 0; i < years.length; i++) {
                double sinceCensus = i == 0 ? 0 : Summaries.clamp((frames.get(i).year() - lastCensus) / step, 0, 1);
                if (sinceCensus > 0) {
                    advance(i, sinceCensus);
                }
                record(i, bundle);
            }
        }

        private void advance(int i, double share) {
            RegionYear before = years[i - 1];
            RegionYear now = years[i];
            double mothers = mothers(before);
            double migrants = share
                    * step
                    * overStep(path.migration(), i)
                    * frames.get(i - 1).population()[region];
            var mortality = new double[Sex.COUNT];
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                mortality[sex] = 1 + share * (overStep(path.mortality()[sex], i) / countedMortal[sex] - 1);
                age(extra[sex], before.people()[sex], now.people()[sex], now.hazards()[sex], mortality[sex], migrants);
            }
            mothers += overStep(shocks.births().unseen(), i) * (mothers(now) - mothers) / 2;
            double births = 1 + share * (overStep(path.fertility(), i) * mothers / countedMothers - 1);
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double born = now.born()[sex];
                double change = survivors(born, born * births, now.hazards()[sex][0], mortality[sex]);
                extra[sex][0] = Math.max(-now.people()[sex][0], change + migrants * migrantAges[0]);
            }
        }

        private void age(
                double[] more, double[] opening, double[] closing, double[] hazards, double factor, double migrants) {
            int open = more.length - 1;
            double oldest = opening[open - 1] + opening[open];
            double change = survivors(oldest, oldest + more[open - 1] + more[open], hazards[open], factor);
            more[open] = Math.max(-closing[open], change + migrants * migrantAges[open]);
            for (int age = open - 1; age > 0; age--) {
                double central = opening[age - 1];
                double moved =
                        survivors(central, central + more[age - 1], hazards[age], factor) + migrants * migrantAges[age];
                more[age] = moved > -closing[age] ? moved : -closing[age];
            }
        }

        private void record(int i, PlaceTrajectories bundle) {
            PublishedYear frame = frames.get(i);
            RegionYear now = years[i];
            int t = i * step;
            double mothers = mothers(now);
            double unseen = shocks.births().unseen()[t];
            countedMothers = unseen * countedMothers + (1 - unseen) * mothers;
            double fertility = path.fertility()[t];
            bundle.population()[i][number] = Sums.of(extra[0]) + Sums.of(extra[1]);
            bundle.births()[i][number] = frame.births()[region] * (fertility * mothers / countedMothers - 1);
            bundle.fertility()[i][number] = Intervals.weight(frame.births()[region]) * (fertility - 1);
            unseen = shocks.deaths().unseen()[t];
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double mortal = multiple(now.deathShares()[sex], extra[sex]);
                countedMortal[sex] = unseen * countedMortal[sex] + (1 - unseen) * mortal;
                double factor = path.mortality()[sex][t];
                double deaths = frame.deaths()[region] * (sex == FEMALE ? 1 - now.maleDeaths() : now.maleDeaths());
                bundle.deaths()[i][number] += deaths * (factor * mortal / countedMortal[sex] - 1);
                bundle.mortality()[sex][i][number] = Intervals.weight(frame.deaths()[region]) * (factor - 1);
            }
        }

        private double mothers(RegionYear year) {
            return multiple(year.birthShares(), extra[FEMALE]);
        }

        /** The mean of a figure by calendar year over the step that ends in a published year. */
        private double overStep(double[] byYear, int i) {
            var span = new ProjectionPeriod((i - 1) * step, step, reference);
            double first = byYear[span.year()];
            double mean = first;
            for (int t = span.year() + 1; t <= span.lastYear(); t++) {
                mean += span.shareIn(t) * (byYear[t] - first);
            }
            return mean;
        }
    }

    /** The survivors of a cohort under a multiple of the central death rate, less those of the central cohort. */
    private static double survivors(double central, double own, double hazard, double factor) {
        double raised = factor * hazard < 1 ? factor * hazard : 1;
        return (own * (1 - raised) * (1 + hazard) - central * (1 - hazard) * (1 + raised))
                / ((1 + raised) * (1 + hazard));
    }

    /** A tiny region can lose everybody, and must still have something to divide by. */
    private static double multiple(double[] shares, double[] extra) {
        return Math.max(0.01, 1 + RegionYear.dot(shares, extra));
    }
}
