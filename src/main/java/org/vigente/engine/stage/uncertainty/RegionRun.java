package org.vigente.engine.stage.uncertainty;

import java.util.List;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.migration.StandardMigration;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.method.paths.Paths;
import org.vigente.engine.stage.tables.Persons;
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
    private final BoundedIndicators bounded;
    private final Grid[] survival;
    private final double[][][] tilts;
    private final double[] migrantAges;

    RegionRun(CentralPath central, List<PublishedYear> frames, Shocks shocks, Uncertainty options) {
        Study study = central.study();
        this.frames = frames;
        this.shocks = shocks;
        trajectories = options.trajectories();
        bounded = options.bounded();
        step = study.timeline().step();
        reference = study.timeline().reference();
        lastCensus = central.lastCount();
        survival = frames.stream()
                .map(frame -> Paths.survival(Grid.repeat(1, frame.nation().mortality()), step))
                .toArray(Grid[]::new);
        tilts = frames.stream().map(frame -> RegionYear.tilts(frame, step)).toArray(double[][][]::new);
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
            years[i] = RegionYear.of(region, frames.get(i), survival[i], tilts[i], i == 0 ? null : years[i - 1], step);
        }
        List<List<double[][]>> rates = frames.stream()
                .map(frame -> bounded.derived().stream()
                        .map(series -> series.rates(region, frame.year()))
                        .toList())
                .toList();
        PlaceTrajectories bundle = PlaceTrajectories.empty(bounded.sums(), years.length, trajectories);
        IntStream.range(0, trajectories)
                .parallel()
                .forEach(number -> new Trajectory(region, number, years).run(bundle, rates));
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

        /** The rates are those of each derived series, by published year. */
        void run(PlaceTrajectories bundle, List<List<double[][]>> rates) {
            for (int i = 0; i < years.length; i++) {
                double sinceCensus = i == 0 ? 0 : Summaries.clamp((frames.get(i).year() - lastCensus) / step, 0, 1);
                if (sinceCensus > 0) {
                    advance(i, sinceCensus);
                }
                recordPeople(i, bundle, rates.get(i));
                recordEvents(i, bundle);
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
            double tilt = share * overStep(path.oldAges(), i);
            var mortality = new double[Sex.COUNT];
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                mortality[sex] = 1 + share * (overStep(path.mortality()[sex], i) / countedMortal[sex] - 1);
                age(sex, before, now, mortality[sex], tilt, migrants);
            }
            mothers += overStep(shocks.births().unseen(), i) * (mothers(now) - mothers) / 2;
            double births = 1 + share * (overStep(path.fertility(), i) * mothers / countedMothers - 1);
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double born = now.born()[sex];
                double factor = tilted(mortality[sex], tilt, now.tilts()[sex][0]);
                double change = survivors(born, born * births, now.hazards()[sex][0], factor);
                extra[sex][0] = Math.max(-now.people()[sex][0], change + migrants * migrantAges[0]);
            }
            move(now, Persons.CHILDREN, share * step * overStep(path.children(), i));
            move(now, Persons.ELDERLY, share * step * overStep(path.elderly(), i));
        }

        private void age(int sex, RegionYear before, RegionYear now, double factor, double tilt, double migrants) {
            double[] more = extra[sex];
            double[] opening = before.people()[sex];
            double[] closing = now.people()[sex];
            double[] hazards = now.hazards()[sex];
            double[] byAge = now.tilts()[sex];
            int open = more.length - 1;
            for (int age = open; age > 0; age--) {
                double central = opening[age - 1] + (age == open ? opening[open] : 0);
                double own = central + more[age - 1] + (age == open ? more[open] : 0);
                double moved = survivors(central, own, hazards[age], tilted(factor, tilt, byAge[age]))
                        + migrants * migrantAges[age];
                more[age] = moved > -closing[age] ? moved : -closing[age];
            }
        }

        /** Adds net migrants to some ages, in proportion to their people. */
        private void move(RegionYear now, Persons group, double perPerson) {
            for (int sex = 0; sex < Sex.COUNT && perPerson != 0; sex++) {
                double[] people = now.people()[sex];
                for (int age = group.fromAge() / step; age < people.length && age * step < group.toAge(); age++) {
                    extra[sex][age] = Math.max(-people[age], extra[sex][age] + perPerson * people[age]);
                }
            }
        }

        private void recordPeople(int i, PlaceTrajectories bundle, List<double[][]> rates) {
            int sum = 0;
            for (Persons group : bounded.groups()) {
                bundle.people()[sum++][i][number] = (float) group.in(extra, step);
            }
            for (double[][] bySex : rates) {
                bundle.people()[sum++][i][number] =
                        (float) (RegionYear.dot(bySex[0], extra[0]) + RegionYear.dot(bySex[1], extra[1]));
            }
        }

        private void recordEvents(int i, PlaceTrajectories bundle) {
            PublishedYear frame = frames.get(i);
            RegionYear now = years[i];
            int t = i * step;
            double mothers = mothers(now);
            double unseen = shocks.births().unseen()[t];
            countedMothers = unseen * countedMothers + (1 - unseen) * mothers;
            double fertility = path.fertility()[t];

            bundle.births()[i][number] = (float) (frame.births()[region] * (fertility * mothers / countedMothers - 1));
            bundle.fertility()[i][number] = (float) (PlaceFigures.weight(frame.births()[region]) * (fertility - 1));
            unseen = shocks.deaths().unseen()[t];
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double mortal = multiple(now.deathShares()[sex], extra[sex]);
                countedMortal[sex] = unseen * countedMortal[sex] + (1 - unseen) * mortal;
                double factor = path.mortality()[sex][t];
                double deaths = frame.deaths()[region] * (sex == FEMALE ? 1 - now.maleDeaths() : now.maleDeaths());
                double overall = tilted(factor, path.oldAges()[t], now.deathTilts()[sex]);
                bundle.deaths()[i][number] += (float) (deaths * (overall * mortal / countedMortal[sex] - 1));
                bundle.mortality()[sex][i][number] =
                        (float) (PlaceFigures.weight(frame.deaths()[region]) * (path.lifeTables()[sex][t] - 1));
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

    /** The factor on death rates at one age, kept above zero. */
    private static double tilted(double factor, double tilt, double atAge) {
        double change = tilt * atAge;
        return factor * (change > -0.8 ? 1 + change : 0.2);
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
