package org.vigente.engine.method.mortality;

import java.util.Arrays;
import java.util.Optional;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.WhittakerHenderson;
import org.vigente.engine.demography.mortality.InfantRule;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.setting.SettingKey;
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

    private static final int ORDER = 2;
    private static final int LEAST_AGES = 5;

    private static final SettingKey FROM = SettingKey.integer("mortality.graduate-old-ages.from", 1, Cell.MAX_AGE)
            .orElse(80);
    private static final SettingKey LAMBDA =
            SettingKey.number("mortality.graduate-old-ages.lambda", 1e-3, 1e6).orElse(100);
    public static final SettingKey KEY = SettingKey.section("mortality.graduate-old-ages", FROM, LAMBDA);

    public static MortalityMethod byRule(MortalityMethod method, Study study) {
        return study.lifeTable() == InfantRule.ANDREEV_KINGKADE
                ? method
                : new RefinedMortality(method, study.lifeTable(), study.openAge(), 1);
    }

    public static MortalityMethod graduating(MortalityMethod method, Options options, Study study) {
        if (!options.has(KEY)) {
            return method;
        }
        if (!method.needsHistory()) {
            throw options.invalid(KEY.name(), Message.of("method.given-not-graduated"));
        }
        Options graduation = options.section(KEY);
        int last = study.openAge() - LEAST_AGES;
        return new RefinedMortality(
                method, InfantRule.ANDREEV_KINGKADE, graduation.integer(FROM.upTo(last)), graduation.number(LAMBDA));
    }

    @Override
    public boolean needsHistory() {
        return method.needsHistory();
    }

    @Override
    public MortalityPath fit(History history, StepNotes notes) {
        return refined(method.fit(history, notes));
    }

    private MortalityPath refined(MortalityPath path) {
        return new MortalityPath() {
            @Override
            public Grid rates(int year) {
                return graduated(path.rates(year));
            }

            @Override
            public MortalityPath nation() {
                return refined(path.nation());
            }

            @Override
            public MortalityPath on(Grid population) {
                MortalityPath weighed = path.on(population);
                return weighed.equals(path) ? this : refined(weighed);
            }

            @Override
            public Optional<Grid> survival(ProjectionPeriod step) {
                return rule == InfantRule.ANDREEV_KINGKADE
                        ? path.survival(step)
                        : path.survival(step).or(() -> Optional.of(survivalByRule(this, step)));
            }
        };
    }

    private Grid survivalByRule(MortalityPath path, ProjectionPeriod step) {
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
