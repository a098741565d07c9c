package org.vigente.engine.method.mortality;

import java.util.Arrays;
import java.util.Optional;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.WhittakerHenderson;
import org.vigente.engine.demography.mortality.InfantRule;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/**
 * Any method's death rates, with their old ages graduated by Whittaker-Henderson if the study asks, and turned into
 * survival ratios by the study's life-table rule (INEC's projections for Ecuador, sections 1.5.1 and 1.5.3).
 *
 * @param from the first age graduated
 */
public record RefinedMortality(MortalityMethod method, InfantRule rule, int from, double lambda)
        implements MortalityMethod {
    public static final String KEY = "graduate-old-ages";

    private static final int ORDER = 2;
    private static final int LEAST_AGES = 5;

    public static MortalityMethod of(MortalityMethod method, Options options, Study study) {
        if (!options.has(KEY)) {
            return study.lifeTable() == InfantRule.ANDREEV_KINGKADE
                    ? method
                    : new RefinedMortality(method, study.lifeTable(), study.openAge(), 1);
        }
        if (!method.needsHistory()) {
            throw options.invalid(
                    KEY, "a given table is used as it stands. Graduate it first, with calc whittaker-henderson.");
        }
        Options graduation = options.section(KEY).allow("from", "lambda");
        int last = study.openAge() - LEAST_AGES;
        return new RefinedMortality(
                method,
                study.lifeTable(),
                graduation.integer("from", 1, last, Math.max(1, Math.min(80, last))),
                graduation.number("lambda", 1e-3, 1e6, 100));
    }

    @Override
    public boolean needsHistory() {
        return method.needsHistory();
    }

    @Override
    public Path fit(History history, StepNotes notes) {
        return refined(method.fit(history, notes));
    }

    private Path refined(Path path) {
        return new Path() {
            @Override
            public Grid rates(int year) {
                return graduated(path.rates(year));
            }

            @Override
            public Path nation() {
                return refined(path.nation());
            }

            @Override
            public Optional<Grid> survival(ProjectionPeriod step) {
                return rule == InfantRule.ANDREEV_KINGKADE
                        ? path.survival(step)
                        : path.survival(step).or(() -> Optional.of(byRule(this, step)));
            }
        };
    }

    private Grid byRule(Path path, ProjectionPeriod step) {
        Grid mean = path.rates(step.year()).copy().scale(step.shareIn(step.year()));
        for (int year = step.year() + 1; year <= step.lastYear(); year++) {
            mean.add(path.rates(year), step.shareIn(year));
        }
        var survival = new Grid(mean.regions(), (mean.ages() - 1) / step.width() + 1);
        for (int region = 0; region < mean.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                survival.setRow(
                        region,
                        sex,
                        LifeTable.complete(Sex.at(sex), mean.row(region, sex), rule)
                                .survivalRatios(step.width()));
            }
        }
        return survival;
    }

    /** Logarithms are graduated, so rates stay positive and Gompertz's line is left as it is. */
    private Grid graduated(Grid rates) {
        Grid smooth = rates.copy();
        for (int region = 0; region < rates.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double[] old = Arrays.copyOfRange(rates.row(region, sex), from, rates.ages() - 1);
                double[] weights = Arrays.stream(old).map(Math::signum).toArray();
                if (Sums.of(weights) > ORDER) {
                    double[] logs = WhittakerHenderson.smooth(
                            Arrays.stream(old).map(StrictMath::log).toArray(), weights, ORDER, lambda);
                    for (int i = 0; i < logs.length; i++) {
                        smooth.set(region, sex, from + i, StrictMath.exp(logs[i]));
                    }
                }
            }
        }
        return smooth;
    }
}
