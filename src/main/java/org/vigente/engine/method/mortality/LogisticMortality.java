package org.vigente.engine.method.mortality;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.curve.AnchoredLogistic;
import org.vigente.engine.demography.mortality.DeathRates;
import org.vigente.engine.demography.mortality.HeligmanPollard;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.LimitTable;
import org.vigente.engine.demography.mortality.MortalityForecast;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.LogisticLevel;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/**
 * Each sex's life expectancy on an anchored logistic, reached by a table between the latest one and a limit, and the
 * regions related to the nation by Brass's logit (INE Uruguay, Revision 2013, section 4).
 */
public final class LogisticMortality implements MortalityMethod {

    private static final int LAST_GRADUATED_AGE = 90;

    private static final SettingKey LOWER =
            SettingKey.bySex("mortality.logistic.lower", 0, 100).orElse(25);
    private static final SettingKey UPPER =
            SettingKey.bySex("mortality.logistic.upper", 30, 130).orElse(110);
    static final SettingKey SHOCK_YEARS = SettingKey.choice("mortality.shock-years", "leave-out", "keep");
    private static final SettingKey GRADUATION =
            SettingKey.choice("mortality.logistic.graduation", "heligman-pollard", "none");

    public static final List<SettingKey> KEYS = List.of(
            LOWER,
            UPPER,
            LogisticLevel.YEARS,
            LogisticLevel.SMOOTH_YEARS,
            LogisticLevel.CONVERGE_BY,
            SHOCK_YEARS,
            LogisticLevel.PATTERN_YEARS,
            GRADUATION,
            LimitTables.FILE,
            LimitTables.FAMILY,
            LimitTables.EXPECTANCY,
            LogisticLevel.REGIONAL_YEARS);

    private final double[] lower;
    private final double[] upper;
    private final LogisticLevel level;
    private final boolean leaveOutShocks;
    private final int patternYears;
    private final boolean graduate;
    private final LimitTables limits;
    private final int regionalYears;
    private final OptionalInt regionsConvergeBy;
    private final int regions;
    private final MortalityMethod fallback;

    public LogisticMortality(Options options, Study study) {
        lower = options.bySex(LOWER);
        upper = options.bySex(UPPER);
        if (upper[0] <= lower[0] || upper[1] <= lower[1]) {
            throw options.invalid("upper", Message.of("method.asymptotes-crossed"));
        }
        level = LogisticLevel.of(options);
        leaveOutShocks = options.choice(SHOCK_YEARS).equals("leave-out");
        patternYears = options.integer(LogisticLevel.PATTERN_YEARS);
        graduate = options.choice(GRADUATION).equals("heligman-pollard");
        limits = new LimitTables(options, study.openAge());
        regionalYears = options.integer(LogisticLevel.REGIONAL_YEARS);
        regionsConvergeBy = options.optionalInteger(AdjustedMortality.CONVERGE_BY);
        regions = study.regions().count();
        fallback = PooledGainsMortality.METHOD.asFallback(options, study);
    }

    @Override
    public MortalityPath fit(History history, StepNotes notes) {
        List<Sample> samples = history.samples(Flow.DEATHS);
        List<Sample> ordinary = leaveOutShocks ? withoutShocks(samples, level.years(), notes) : samples;
        List<Sample> fitted = level.fitted(ordinary);
        var curves = new AnchoredLogistic.LogisticCurve[Sex.COUNT];
        for (Sex sex : Sex.values()) {
            int s = sex.ordinal();
            AnchoredLogistic.LogisticFit fit = level.fit(
                    fitted,
                    sample -> LifeTable.lifeExpectancy(sex, HeldRates.nationalMortality(List.of(sample))[s]),
                    lower[s],
                    upper[s]);
            Message name = Message.of("method.life-expectancy", sex);
            if (!(fit instanceof AnchoredLogistic.LogisticCurve curve)) {
                LogisticLevel.warnOfFallback(fit, name, PooledGainsMortality.METHOD.name(), notes);
                return fallback.fit(history, notes);
            }
            if (curve.logit().slope() >= 0) {
                notes.warn(
                        "falling-expectancy",
                        Message.of(
                                "method.falling-expectancy",
                                name,
                                fitted.get(0).year(),
                                fitted.get(fitted.size() - 1).year(),
                                PooledGainsMortality.METHOD.name()));
                return fallback.fit(history, notes);
            }
            curves[s] = curve;
        }
        int end = level.convergeBy(fitted.get(fitted.size() - 1).year());
        IntFunction<double[][]> nation = nation(ordinary, curves, end, notes);
        var regional = new RegionalLogits(ordinary, regionalYears, regions, regionsConvergeBy.orElse(end));
        return new MortalityPath() {
            @Override
            public Grid rates(int year) {
                return regional.rates(nation.apply(year), year);
            }

            @Override
            public MortalityPath nation() {
                return year -> Grid.repeat(1, nation.apply(year));
            }
        };
    }

    private IntFunction<double[][]> nation(
            List<Sample> samples, AnchoredLogistic.LogisticCurve[] curves, int end, StepNotes notes) {
        List<Sample> withAges = samples.stream().filter(Sample::byAge).toList();
        double[][] observed =
                HeldRates.nationalMortality(HeldRates.last(withAges.isEmpty() ? samples : withAges, patternYears));
        var tables = new LimitTable[Sex.COUNT];
        for (Sex sex : Sex.values()) {
            int s = sex.ordinal();
            LogisticLevel.record(curves[s], "deaths", "e0_" + sex.label(), notes);
            double[] base = graduate ? graduated(sex, observed[s]) : observed[s];
            tables[s] = new LimitTable(sex, base, limits.rates(sex, observed[s], notes));
        }
        return year -> {
            var rates = new double[Sex.COUNT][];
            Arrays.setAll(
                    rates, s -> tables[s].at(curves[s].at(year, end)).table().rates());
            return rates;
        };
    }

    /** A study whose open age is too low for the law keeps its observed rates. */
    private static double[] graduated(Sex sex, double[] rates) {
        double[] closed = DeathRates.probabilities(sex, rates);
        double[] qx = Arrays.copyOf(closed, Math.min(closed.length, LAST_GRADUATED_AGE + 1));
        return HeligmanPollard.canFit(qx)
                ? HeligmanPollard.fit(qx, HeligmanPollard.Law.NINE).curve().rates(sex, rates.length - 1)
                : rates;
    }

    static List<Sample> withoutShocks(List<Sample> samples, int yearsFitted, StepNotes notes) {
        int[] shocks = MortalityForecast.fit(
                        samples.stream().mapToInt(Sample::year).toArray(),
                        national(samples, Sample::counts),
                        national(samples, Sample::exposure))
                .shockYears();
        for (int year : shocks) {
            if (year > samples.get(samples.size() - 1).year() - yearsFitted) {
                notes.warn("shock-years", Message.of("method.shock-years", StepNotes.YEARS), year);
            }
        }
        return samples.stream()
                .filter(sample -> Arrays.binarySearch(shocks, sample.year()) < 0)
                .toList();
    }

    /** A part of a year weighs as that part. */
    private static double[][][] national(List<Sample> samples, Function<Sample, Grid> figures) {
        var sums = new double[samples.size()][Sex.COUNT][];
        for (int t = 0; t < sums.length; t++) {
            Grid grid =
                    figures.apply(samples.get(t)).part(1).scale(samples.get(t).covered());
            Arrays.setAll(sums[t], grid::national);
        }
        return sums;
    }
}
