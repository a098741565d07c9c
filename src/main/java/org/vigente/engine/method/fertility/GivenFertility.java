package org.vigente.engine.method.fertility;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.GivenSchedules;
import org.vigente.engine.method.fitting.GivenSchedules.Series;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/** Fertility rates from a table. Years before its first keep the latest observed rates, if there are any. */
public final class GivenFertility implements FertilityMethod {
    private static final GivenSchedules.Rules RULES =
            new GivenSchedules.Rules(0, 1, "Write births per woman, such as 0.095, not per thousand.", false);

    private final GivenSchedules schedules;
    private final Series[][] series;
    private final int ages;

    public GivenFertility(Options options, Study study) {
        schedules = new GivenSchedules(options.table("file"), "asfr", study.regions(), RULES);
        series = schedules.byRegionAndSex();
        ages = study.ages();
    }

    @Override
    public boolean needsHistory() {
        return false;
    }

    @Override
    public Path fit(History history, StepNotes notes) {
        return path(history.samples(Flow.BIRTHS), series);
    }

    private Path path(List<Sample> samples, Series[][] chosen) {
        int firstYear = schedules.firstYear();
        return new Path() {
            @Override
            public double[][] rates(int year) {
                return year < firstYear && !samples.isEmpty() ? HeldRates.fertility(samples) : given(chosen, year);
            }

            @Override
            public Path nation() {
                return path(samples, schedules.ofNation().orElse(chosen));
            }

            @Override
            public boolean isByStep() {
                return true;
            }
        };
    }

    private double[][] given(Series[][] chosen, int year) {
        var shared = new IdentityHashMap<double[], double[]>();
        var rates = new double[chosen.length][];
        Arrays.setAll(
                rates,
                region -> shared.computeIfAbsent(
                        chosen[region][0].in(year), schedule -> schedules.ratesBySingleAge(schedule, ages)));
        return rates;
    }
}
