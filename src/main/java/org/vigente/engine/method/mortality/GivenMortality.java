package org.vigente.engine.method.mortality;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.curve.Transition;
import org.vigente.engine.demography.mortality.InfantRule;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.GivenOptions;
import org.vigente.engine.method.fitting.GivenSchedules;
import org.vigente.engine.method.fitting.GivenSchedules.Rules;
import org.vigente.engine.method.fitting.GivenSchedules.ScheduleSeries;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.method.fitting.RegionalDifferences;
import org.vigente.engine.method.fitting.RegionalRates;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.method.mortality.MortalityMethod.MortalityPath;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/**
 * Survival ratios or death rates from a table. Ratios drive the projection as they are; rates, given or implied by the
 * ratios, serve the indicators. Years before its first keep the latest observed rates, if there are any.
 */
public final class GivenMortality implements MortalityMethod {
    private static final String RATIO = "survival_ratio";
    private static final Rules RATIOS = new Rules(0, 1, Message.of("method.write-survival"), true);
    private static final Rules RATES = new Rules(0, 10, Message.of("method.write-mx"), true);

    private static final SettingKey FILE =
            SettingKey.table("mortality.given.file").required();
    public static final List<SettingKey> KEYS = List.of(FILE, GivenOptions.BETWEEN_YEARS, GivenOptions.REGIONS);

    private final Study study;
    private final GivenOptions reading;
    private final @Nullable GivenSchedules ratios;
    private final @Nullable GivenSchedules rates;
    private final ScheduleSeries[][] ratioSeries;
    private final ScheduleSeries[][] rateSeries;

    public GivenMortality(Options options, Study study) {
        this.study = study;
        reading = GivenOptions.of("mortality", options);
        DataTable table = options.table(FILE);
        ratios = table.has(RATIO) ? new GivenSchedules(table, RATIO, study.regions(), RATIOS) : null;
        rates = ratios == null || table.has("mx") ? new GivenSchedules(table, "mx", study.regions(), RATES) : null;
        ratioSeries = seriesOf(ratios);
        rateSeries = seriesOf(rates);
        int step = study.timeline().step();
        int[] groups = IntStream.rangeClosed(0, study.openAge() / step)
                .map(i -> i * step)
                .toArray();
        if (ratios != null && !Arrays.equals(ratios.lowerBounds(), groups)) {
            throw options.invalid(
                    "file", Message.of("method.survival-ages", step, 2 * step, study.openAge(), table.file()));
        }
    }

    @Override
    public boolean needsHistory() {
        return false;
    }

    @Override
    public MortalityPath fit(History history, StepNotes notes) {
        List<Sample> samples = history.samples(Flow.DEATHS);
        if (ratios != null) {
            reading.checkYears(ratios, ratio -> 1 - ratio, notes);
        } else if (rates != null) {
            reading.checkYears(rates, rate -> rate, notes);
        }
        MortalityPath table = table(ratioSeries, rateSeries);
        List<int[]> sharing = GivenOptions.sharing(ratios != null ? ratioSeries : rateSeries);
        if (!samples.isEmpty() && !sharing.isEmpty()) {
            double[] levels = RegionalDifferences.ofMortality(samples).ratios();
            reading.checkRegions(sharing, levels, notes);
            if (reading.keepsDifferences()) {
                table = new AdjustedMortality(
                        table,
                        RegionalRates.latestPopulation(samples, study),
                        (year, given) -> given.parted(sharing, levels));
            }
        }
        return samples.isEmpty() ? table : after(history, table);
    }

    private MortalityPath table(ScheduleSeries[][] ofRatios, ScheduleSeries[][] ofRates) {
        return new MortalityPath() {
            @Override
            public Grid rates(int year) {
                return givenRates(ofRatios, ofRates, year);
            }

            @Override
            public MortalityPath nation() {
                return table(
                        ratios == null ? ofRatios : ratios.ofNation().orElse(ofRatios),
                        rates == null ? ofRates : rates.ofNation().orElse(ofRates));
            }

            @Override
            public Optional<Grid> survival(ProjectionPeriod step) {
                return Optional.of(givenSurvival(ofRatios, ofRates, step));
            }
        };
    }

    /** Until the table's first year, the observed rates are held or go linearly to it. */
    private MortalityPath after(History history, MortalityPath table) {
        int firstYear = Math.max(firstYear(ratios), firstYear(rates));
        int lastObserved = RegionalRates.lastYear(history.samples(Flow.DEATHS), study);
        return new MortalityPath() {
            @Override
            public Grid rates(int year) {
                if (year >= firstYear) {
                    return table.rates(year);
                }
                Grid held = HeldRates.mortality(history);
                if (!reading.interpolates()) {
                    return held;
                }
                Grid first = table.rates(firstYear);
                double progress = Transition.progress(year, lastObserved, firstYear);
                return held.scale(1 - progress)
                        .add(
                                first.regions() == held.regions()
                                        ? first
                                        : Grid.repeat(
                                                held.regions(), new double[][] {first.row(0, 0), first.row(0, 1)}),
                                progress);
            }

            @Override
            public MortalityPath on(Grid population) {
                return reading.keepsDifferences() ? after(history, table.on(population)) : this;
            }

            @Override
            public MortalityPath nation() {
                return after(history, table.nation());
            }

            @Override
            public Optional<Grid> survival(ProjectionPeriod step) {
                return step.year() < firstYear ? Optional.empty() : table.survival(step);
            }
        };
    }

    private Grid givenRates(ScheduleSeries[][] ofRatios, ScheduleSeries[][] ofRates, int year) {
        GivenSchedules table = rates;
        return table == null
                ? grid(ofRatios, year, study.ages(), (sex, schedule) -> impliedRates(schedule))
                : grid(ofRates, year, study.ages(), (sex, schedule) -> singleAgeRates(table, sex, schedule));
    }

    private Grid givenSurvival(ScheduleSeries[][] ofRatios, ScheduleSeries[][] ofRates, ProjectionPeriod step) {
        int groups = study.openAge() / step.width() + 1;
        GivenSchedules table = rates;
        if (ratios != null || table == null) {
            return grid(ofRatios, step.year(), groups, (sex, schedule) -> schedule);
        }
        boolean abridged = step.width() > 1 && Arrays.equals(table.lowerBounds(), LifeTable.abridgedAges(groups + 1));
        return grid(
                ofRates,
                step.year(),
                groups,
                (sex, schedule) -> (abridged
                                ? LifeTable.abridged(sex, schedule, study.lifeTable())
                                : LifeTable.complete(sex, singleAgeRates(table, sex, schedule), study.lifeTable()))
                        .survivalRatios(step.width()));
    }

    /** Where the table goes past the open age, the open group's rate is one over the life expectancy there. */
    private double[] singleAgeRates(GivenSchedules table, Sex sex, double[] schedule) {
        int top = table.lowerBounds()[schedule.length - 1];
        double[] single = table.ratesBySingleAge(schedule, Math.max(top + 1, study.ages()));
        double[] kept = Arrays.copyOf(single, study.ages());
        if (top > study.openAge()) {
            kept[study.openAge()] = 1 / LifeTable.complete(sex, single).ex(study.openAge());
        }
        return kept;
    }

    /** An approximation: each group's hazard is the mean of those in the ratios into it and out of it. */
    private double[] impliedRates(double[] schedule) {
        int width = study.timeline().step();
        int last = schedule.length - 1;
        var hazard = new double[schedule.length];
        Arrays.setAll(hazard, group -> -StrictMath.log(Math.max(1e-9, schedule[group])) / width);
        var mx = new double[study.ages()];
        for (int age = 1; age < study.openAge(); age++) {
            int group = age / width;
            double into = group <= 1 ? hazard[Math.min(last, group + 1)] : hazard[group];
            double out = group + 1 == last ? 2 * hazard[group] - hazard[group - 1] : hazard[group + 1];
            mx[age] = Math.max(0, (into + out) / 2);
        }
        mx[0] = (1 - schedule[0]) / (width == 1 ? InfantRule.FIRST_YEAR_LOST : 1);
        mx[study.openAge()] = Math.min(10, (1 / Math.max(1e-9, schedule[last]) - 1) / width);
        return mx;
    }

    private Grid grid(ScheduleSeries[][] series, int year, int ages, BiFunction<Sex, double[], double[]> convert) {
        var grid = new Grid(series.length, ages);
        for (Sex sex : Sex.values()) {
            var shared = new IdentityHashMap<ScheduleSeries, double[]>();
            for (int region = 0; region < series.length; region++) {

                grid.setRow(
                        region,
                        sex.ordinal(),
                        shared.computeIfAbsent(
                                series[region][sex.ordinal()],
                                one -> convert.apply(sex, one.in(year, reading.interpolates()))));
            }
        }
        return grid;
    }

    private static ScheduleSeries[][] seriesOf(@Nullable GivenSchedules schedules) {
        if (schedules == null) {
            return new ScheduleSeries[0][];
        }
        schedules.requireEveryAge();
        return schedules.byRegionAndSex();
    }

    private static int firstYear(@Nullable GivenSchedules schedules) {
        return schedules == null ? Integer.MIN_VALUE : schedules.firstYear();
    }
}
