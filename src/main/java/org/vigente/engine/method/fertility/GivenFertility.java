package org.vigente.engine.method.fertility;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.GivenSchedules;
import org.vigente.engine.method.fitting.GivenSchedules.ScheduleSeries;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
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
    public static final List<SettingKey> KEYS = List.of(FILE);

    private final GivenSchedules schedules;
    private final ScheduleSeries[][] series;
    private final int ages;

    public GivenFertility(Options options, Study study) {
        schedules = new GivenSchedules(options.table(FILE), "asfr", study.regions(), RULES);
        series = schedules.byRegionAndSex();
        ages = study.ages();
    }

    @Override
    public boolean needsHistory() {
        return false;
    }

    @Override
    public FertilityPath fit(History history, StepNotes notes) {
        return path(history.samples(Flow.BIRTHS), series);
    }

    private FertilityPath path(List<Sample> samples, ScheduleSeries[][] chosen) {
        int firstYear = schedules.firstYear();
        return new FertilityPath() {
            @Override
            public double[][] rates(int year) {
                return year < firstYear && !samples.isEmpty() ? HeldRates.fertility(samples) : given(chosen, year);
            }

            @Override
            public FertilityPath nation() {
                return path(samples, schedules.ofNation().orElse(chosen));
            }

            @Override
            public boolean isByStep() {
                return true;
            }
        };
    }

    private double[][] given(ScheduleSeries[][] chosen, int year) {
        var shared = new IdentityHashMap<double[], double[]>();
        var rates = new double[chosen.length][];
        Arrays.setAll(
                rates,
                region -> shared.computeIfAbsent(
                        chosen[region][0].in(year), schedule -> schedules.ratesBySingleAge(schedule, ages)));
        return rates;
    }
}
