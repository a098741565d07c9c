package org.vigente.engine.method.fertility;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.curve.Transition;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fertility.FertilityMethod.FertilityPath;
import org.vigente.engine.method.fitting.GivenOptions;
import org.vigente.engine.method.fitting.GivenSchedules;
import org.vigente.engine.method.fitting.GivenSchedules.ScheduleSeries;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.RegionalDifferences;
import org.vigente.engine.method.fitting.RegionalRates;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/** Fertility rates from a table. Years before its first keep the latest observed rates, if there are any. */
public final class GivenFertility implements FertilityMethod {
    private static final GivenSchedules.Rules RULES =
            new GivenSchedules.Rules(0, 1, Message.of("method.write-asfr"), false);

    private static final SettingKey FILE =
            SettingKey.table("fertility.given.file").required();
    public static final List<SettingKey> KEYS = List.of(FILE, GivenOptions.BETWEEN_YEARS, GivenOptions.REGIONS);

    private final GivenSchedules schedules;
    private final ScheduleSeries[][] series;
    private final GivenOptions reading;
    private final Study study;

    public GivenFertility(Options options, Study study) {
        schedules = new GivenSchedules(options.table(FILE), "asfr", study.regions(), RULES);
        series = schedules.byRegionAndSex();
        reading = GivenOptions.of("fertility", options);
        this.study = study;
    }

    @Override
    public boolean needsHistory() {
        return false;
    }

    @Override
    public FertilityPath fit(History history, StepNotes notes) {
        List<Sample> samples = history.samples(Flow.BIRTHS);
        reading.checkYears(schedules, rate -> rate, notes);
        FertilityPath table = table(series);
        List<int[]> sharing = GivenOptions.sharing(series);
        if (!samples.isEmpty() && !sharing.isEmpty()) {
            double[] ratios = RegionalDifferences.ofFertility(samples).ratios();
            reading.checkRegions(sharing, ratios, notes);
            if (reading.keepsDifferences()) {
                table = new AdjustedFertility(
                        table,
                        RegionalRates.latestPopulation(samples, study),
                        (year, rates) -> rates.parted(sharing, ratios));
            }
        }
        return after(samples, table);
    }

    private FertilityPath table(ScheduleSeries[][] chosen) {
        return new FertilityPath() {
            @Override
            public double[][] rates(int year) {
                return given(chosen, year);
            }

            @Override
            public FertilityPath nation() {
                return table(schedules.ofNation().orElse(chosen));
            }
        };
    }

    /** Until the table's first year, the observed rates are held or go linearly to it. */
    private FertilityPath after(List<Sample> samples, FertilityPath table) {
        int firstYear = schedules.firstYear();
        return new FertilityPath() {
            @Override
            public double[][] rates(int year) {
                if (year >= firstYear || samples.isEmpty()) {
                    return table.rates(year);
                }
                double[][] rates = HeldRates.fertility(samples);
                if (reading.interpolates()) {
                    double[][] first = table.rates(firstYear);
                    double progress = Transition.progress(year, RegionalRates.lastYear(samples, study), firstYear);
                    Arrays.setAll(
                            rates,
                            region -> Transition.blend(rates[region], first[first.length == 1 ? 0 : region], progress));
                }
                return rates;
            }

            @Override
            public FertilityPath on(Grid population) {
                return reading.keepsDifferences() ? after(samples, table.on(population)) : this;
            }

            @Override
            public FertilityPath nation() {
                return after(samples, table.nation());
            }

            @Override
            public boolean isByStep() {
                return true;
            }
        };
    }

    private double[][] given(ScheduleSeries[][] chosen, int year) {
        var shared = new IdentityHashMap<ScheduleSeries, double[]>();
        var rates = new double[chosen.length][];
        Arrays.setAll(
                rates,
                region -> shared.computeIfAbsent(
                        chosen[region][0],
                        one -> schedules.ratesBySingleAge(one.in(year, reading.interpolates()), study.ages())));
        return rates;
    }
}
