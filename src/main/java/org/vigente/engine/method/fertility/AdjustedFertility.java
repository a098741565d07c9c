package org.vigente.engine.method.fertility;

import java.util.List;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.curve.Transition;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fertility.FertilityMethod.FertilityPath;
import org.vigente.engine.method.fitting.RegionalRates;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/** Another path's rates after a change that depends on where the women live. */
public record AdjustedFertility(FertilityPath path, Grid population, RegionalRates.RateChange change)
        implements FertilityPath {
    public static final SettingKey CONVERGE_BY = SettingKey.integer("fertility.regions-converge-by", 1500, 2800);

    /** Any method with its regions going linearly to the nation's rates, if the study says by when. */
    public static FertilityMethod converging(FertilityMethod method, Options options, Study study) {
        if (!options.has(CONVERGE_BY)) {
            return method;
        }
        int end = options.integer(CONVERGE_BY);
        return method.then((path, history) -> {
            List<Sample> samples = history.samples(Flow.BIRTHS);
            int last = RegionalRates.lastYear(samples, study);
            return new AdjustedFertility(
                    path,
                    RegionalRates.latestPopulation(samples, study),
                    (year, rates) -> rates.converged(Transition.progress(year, last, end)));
        });
    }

    @Override
    public double[][] rates(int year) {
        return change.apply(year, new RegionalRates(path.rates(year), population, Sex.FEMALE.ordinal()));
    }

    @Override
    public FertilityPath on(Grid people) {
        return new AdjustedFertility(path.on(people), people, change);
    }

    @Override
    public FertilityPath nation() {
        return new AdjustedFertility(path.nation(), population, change);
    }

    @Override
    public boolean isByStep() {
        return path.isByStep();
    }
}
