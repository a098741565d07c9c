package org.vigente.engine.method.moves;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.migration.MigrationPool;
import org.vigente.engine.demography.migration.OutMigrationRates;
import org.vigente.engine.demography.migration.StandardMigration;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/**
 * Internal migration through a {@link MigrationPool}, with constant rates and shares. They come from a register's latest
 * years or from a census's transitions, whichever is more recent, and stated tables overrule both.
 */
public final class PoolMigration implements InternalMigrationMethod {

    /** Destinations differ most from one age to the next among the young, who move to study. */
    private static final int FIRST_SINGLE_AGE = 15;

    private static final int LAST_SINGLE_AGE = 29;

    static final SettingKey YEARS =
            SettingKey.integer("internal-migration.years", 1, 50).orElse(5);
    private static final SettingKey GROSS_RATES = SettingKey.table("internal-migration.pool.gross-rates");
    private static final SettingKey DESTINATIONS = SettingKey.table("internal-migration.pool.destinations");
    public static final List<SettingKey> KEYS = List.of(YEARS, GROSS_RATES, DESTINATIONS);

    private final Study study;
    private final boolean named;
    private final int years;
    private final Optional<double[][]> grossRates;
    private final Optional<double[][]> destinations;
    private final TransitionReader reader;
    private final int[] groups;

    public PoolMigration(Options options, Study study) {
        this.study = study;
        named = options.has("method");
        years = options.integer(YEARS);
        grossRates = RegionFigures.read(options, GROSS_RATES, "gross_rate", 30, study.regions());
        destinations = RegionFigures.read(options, DESTINATIONS, "share", 1e11, study.regions());
        reader = new TransitionReader(study);
        groups = MigrationPool.ageGroups(FIRST_SINGLE_AGE, LAST_SINGLE_AGE, study.openAge());
    }

    @Override
    public MovesPath fit(History history, StepNotes notes) {
        if (study.regions().count() == 1) {
            return MovesPath.NONE;
        }
        NavigableMap<Integer, Transitions> censuses = reader.read(history, notes);
        List<Sample> out = HeldRates.last(history.samples(Flow.MOVES_OUT), years);
        List<Sample> in = HeldRates.last(history.samples(Flow.MOVES_IN), years);
        boolean registered = !out.isEmpty() && !in.isEmpty();
        if (registered && (censuses.isEmpty() || out.get(out.size() - 1).year() >= censuses.lastKey() - 1)) {
            Pool pool = stated(ofRegister(HeldRates.pooled(out), HeldRates.pooled(in)));
            return step -> pool.over(step.width());
        }
        if (!censuses.isEmpty()) {
            NavigableMap<Integer, Pool> pools = new TreeMap<>();
            censuses.forEach((year, census) ->
                    pools.put(year, stated(ofCensus(census, census.residents(study, history), notes))));
            // A year between censuses is described by the one that follows it.
            return step -> pools.ceilingEntry(Math.min(step.year(), pools.lastKey()))
                    .getValue()
                    .over(step.width());
        }
        if (grossRates.isPresent()) {
            Pool pool = stated(new Pool(new Grid(study.regions().count(), study.ages()), shares(study.base())));
            return step -> pool.over(step.width());
        }
        if (named) {
            notes.warn("no-internal-migration", Message.of("method.no-internal-migration"));
            return MovesPath.NONE;
        }
        return new ResidualMigration(study.regions()).fit(history, notes);
    }

    /** A register gives the age at the move, and half of those who move at an age end the year a year older. */
    private Pool ofRegister(Sample out, Sample in) {
        var rates = new Grid(out.counts().regions(), study.ages());
        for (int region = 0; region < rates.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double[] moves = out.counts().row(region, sex);
                double[] lived = out.exposure().row(region, sex);
                for (int group = 0; group < groups.length; group++) {
                    int end = group + 1 < groups.length ? groups[group + 1] : moves.length;
                    double people = Sums.of(lived, groups[group], end);
                    double rate = people > 0 ? Math.max(0, Sums.of(moves, groups[group], end)) / people : 0;
                    for (int age = groups[group]; age < end; age++) {
                        rates.set(region, sex, age, Math.min(1, rate));
                    }
                }
            }
        }
        return new Pool(halfYearOlder(rates), halfYearOlder(shares(in.counts().part(1))));
    }

    private Pool ofCensus(Transitions census, Grid residents, StepNotes notes) {
        int interval = Math.min(census.interval(), study.openAge() - 1);
        Transitions.Margins margins = census.margins(residents);
        // Those who were there at the start and those there at the end: all are survivors, as the movers are.
        Grid present = margins.stayers().copy().add(margins.leavers(), 0.5).add(margins.arrivals(), 0.5);
        var rates = new Grid(residents.regions(), residents.ages());
        Grid arrivals = rates.copy();
        for (int region = 0; region < rates.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double[] people = meanOverInterval(present.row(region, sex), interval);
                double[] own = OutMigrationRates.fromCensus(margins.leavers().row(region, sex), people, interval);
                rates.setRow(region, sex, own);
                arrivals.setRow(region, sex, meanOverInterval(margins.arrivals().row(region, sex), interval));
                double gross = OutMigrationRates.gross(own);
                notes.record(new StepNotes.CalibrationRow(
                        study.regions().name(region),
                        "net_internal",
                        "pool",
                        "gross_rate_" + Sex.at(sex).label(),
                        String.valueOf(census.year()),
                        gross,
                        gross,
                        gross,
                        grossRates.isEmpty()));
            }
        }
        return new Pool(rates, shares(arrivals));
    }

    /** At each age, the mean of the cohorts of the census that ended a year of the interval at that age. */
    private static double[] meanOverInterval(double[] byCensusAge, int interval) {
        var mean = new double[byCensusAge.length];
        for (int age = interval; age < mean.length; age++) {
            for (int then = age - interval + 1; then <= age; then++) {
                mean[then] += byCensusAge[age] / Math.min(then, interval);
            }
        }
        mean[0] = mean[1];
        return mean;
    }

    private Grid shares(Grid arrivals) {
        var shares = new Grid(arrivals.regions(), arrivals.ages());
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            var rows = new double[arrivals.regions()][];
            for (int region = 0; region < rows.length; region++) {
                rows[region] = arrivals.row(region, sex);
            }
            double[][] shared = MigrationPool.destinationShares(rows, groups);
            for (int region = 0; region < rows.length; region++) {
                shares.setRow(region, sex, shared[region]);
            }
        }
        return shares;
    }

    /** Rates keep their age pattern, or take the standard one where there is none. Stated shares hold at all ages. */
    private Pool stated(Pool observed) {
        Grid rates = observed.rates().copy();
        Grid shares = observed.shares().copy();
        for (int region = 0; region < rates.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                if (grossRates.isPresent()) {
                    double[] pattern = rates.sum(region, sex) > 0
                            ? rates.row(region, sex)
                            : StandardMigration.shares(study.openAge());
                    rates.setRow(region, sex, Sums.scaledTo(pattern, grossRates.get()[region][sex]));
                }
                for (int age = 0; destinations.isPresent() && age < shares.ages(); age++) {
                    shares.set(region, sex, age, destinations.get()[region][sex]);
                }
            }
        }
        return new Pool(rates, shares);
    }

    private static Grid halfYearOlder(Grid figures) {
        Grid older = figures.copy().scale(0.5);
        for (int region = 0; region < figures.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                for (int age = 1; age < figures.ages(); age++) {
                    older.add(region, sex, age, figures.get(region, sex, age - 1) / 2);
                }
            }
        }
        return older;
    }
}
