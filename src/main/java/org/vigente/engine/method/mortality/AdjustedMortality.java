package org.vigente.engine.method.mortality;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.curve.Transition;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.method.fitting.RegionalRates;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.method.mortality.MortalityMethod.MortalityPath;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/** Another path's rates after a change that depends on where people live. Survival ratios change as hazards. */
public record AdjustedMortality(MortalityPath path, Grid population, RegionalRates.RateChange change)
        implements MortalityPath {
    public static final SettingKey CONVERGE_BY = SettingKey.integer("mortality.regions-converge-by", 1500, 2800);

    private static final double LEAST_SURVIVAL = 1e-12;

    /** Any method with its regions going linearly to the nation's rates, if the study says by when. */
    public static MortalityMethod converging(MortalityMethod method, Options options, Study study) {
        // The logistic reads the year itself, and its regions converge by their logits.
        if (!options.has(CONVERGE_BY) || method instanceof LogisticMortality) {
            return method;
        }
        int end = options.integer(CONVERGE_BY);
        return method.then((path, history) -> {
            List<Sample> samples = history.samples(Flow.DEATHS);
            int last = RegionalRates.lastYear(samples, study);
            return new AdjustedMortality(
                    path,
                    RegionalRates.latestPopulation(samples, study),
                    (year, rates) -> rates.converged(Transition.progress(year, last, end)));
        });
    }

    @Override
    public Grid rates(int year) {
        return changed(year, path.rates(year), population);
    }

    @Override
    public MortalityPath on(Grid people) {
        return new AdjustedMortality(path.on(people), people, change);
    }

    @Override
    public MortalityPath nation() {
        return new AdjustedMortality(path.nation(), population, change);
    }

    @Override
    public Optional<Grid> survival(ProjectionPeriod step) {
        return path.survival(step).map(ratios -> {
            Grid hazards = ratios.copy();
            Arrays.setAll(hazards.values(), i -> -StrictMath.log(Math.max(LEAST_SURVIVAL, ratios.values()[i])));
            Grid changed = changed(step.year(), hazards, population.grouped(step.width()));
            Arrays.setAll(changed.values(), i -> StrictMath.exp(-changed.values()[i]));
            return changed;
        });
    }

    private Grid changed(int year, Grid rates, Grid weights) {
        var changed = new Grid(rates.regions(), rates.ages());
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            double[][] rows = change.apply(year, RegionalRates.of(rates, weights, sex));
            for (int region = 0; region < rows.length; region++) {
                changed.setRow(region, sex, rows[region]);
            }
        }
        return changed;
    }
}
