package org.vigente.engine.method.fertility;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.AnchoredLogistic;
import org.vigente.engine.demography.curve.Transition;
import org.vigente.engine.demography.fertility.FertilityConvergence;
import org.vigente.engine.demography.fertility.FertilitySchedule;
import org.vigente.engine.demography.fertility.RelationalGompertz;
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
 * Total fertility on an anchored logistic, its age pattern moving to a relational Gompertz one, and the regions
 * converging on the nation (INE Uruguay, Revision 2013, section 3).
 */
public final class LogisticFertility implements FertilityMethod {

    /** At each age a region is given this many more women, at the nation's rate, which steadies a small one. */
    private static final double PRIOR_WOMEN = 20;
    /** A rise of more than this many children per woman is reported. */
    private static final double REPORTED_RISE = 0.5;

    private static final int FEMALE = Sex.FEMALE.ordinal();

    private static final SettingKey LOWER =
            SettingKey.number("fertility.logistic.lower", 0, 12).required();
    private static final SettingKey UPPER =
            SettingKey.number("fertility.logistic.upper", 0, 15).required();
    private static final SettingKey ALPHA =
            SettingKey.number("fertility.logistic.alpha", -2, 2).orElse(0);
    private static final SettingKey BETA =
            SettingKey.number("fertility.logistic.beta", 0.2, 5).orElse(1);
    private static final SettingKey SMOOTH_AGES =
            SettingKey.integer("fertility.logistic.smooth-ages", 1, 9).orElse(3);
    public static final List<SettingKey> KEYS = List.of(
            LOWER,
            UPPER,
            LogisticLevel.YEARS,
            LogisticLevel.SMOOTH_YEARS,
            LogisticLevel.CONVERGE_BY,
            ALPHA,
            BETA,
            LogisticLevel.PATTERN_YEARS,
            SMOOTH_AGES,
            LogisticLevel.REGIONAL_YEARS);

    private final double lower;
    private final double upper;
    private final LogisticLevel level;
    private final RelationalGompertz gompertz;
    private final int patternYears;
    private final int smoothAges;
    private final int regionalYears;
    private final int regions;
    private final FertilityMethod fallback;

    /** Each region's and the nation's rates over the last years with regions, and the middle of those years. */
    private record RegionalBase(double[][] rates, double nation, double year) {}

    public LogisticFertility(Options options, Study study) {
        lower = options.number(LOWER);
        upper = options.number(UPPER);
        if (upper <= lower) {
            throw options.invalid("upper", Message.of("method.asymptotes-crossed"));
        }
        level = LogisticLevel.of(options);
        gompertz = new RelationalGompertz(options.number(ALPHA), options.number(BETA));
        patternYears = options.integer(LogisticLevel.PATTERN_YEARS);
        smoothAges = options.odd(SMOOTH_AGES);
        regionalYears = options.integer(LogisticLevel.REGIONAL_YEARS);
        regions = study.regions().count();
        fallback = TransitionFertility.METHOD.asFallback(options, study);
    }

    @Override
    public FertilityPath fit(History history, StepNotes notes) {
        List<Sample> fitted = level.fitted(history.samples(Flow.BIRTHS));
        AnchoredLogistic.LogisticFit fit = level.fit(fitted, HeldRates::totalFertility, lower, upper);
        if (!(fit instanceof AnchoredLogistic.LogisticCurve curve)) {
            LogisticLevel.warnOfFallback(
                    fit, Message.of("method.total-fertility"), TransitionFertility.METHOD.name(), notes);
            return fallback.fit(history, notes);
        }
        LogisticLevel.record(curve, "births", "tfr", notes);
        int lastYear = fitted.get(fitted.size() - 1).year();
        int end = level.convergeBy(lastYear);
        warnOfRise(curve, end, notes);
        double[] first = FertilitySchedule.basePattern(
                HeldRates.last(fitted, patternYears).stream()
                        .map(sample -> HeldRates.nationalFertility(List.of(sample)))
                        .toArray(double[][]::new),
                smoothAges);
        // Once the data reach the year of convergence, the assumed change of pattern is over, and theirs stands.
        boolean converging = end > lastYear;
        double[] last = converging ? gompertz.apply(first) : first;
        IntFunction<double[]> nation = year -> Sums.scaledTo(
                Transition.blend(first, last, Transition.progress(year, lastYear, end)), curve.at(year, end));
        Optional<RegionalBase> base = regionalBase(history.samples(Flow.BIRTHS));
        return new FertilityPath() {
            @Override
            public double[][] rates(int year) {
                var rates = new double[regions][];
                if (base.isEmpty()) {
                    Arrays.fill(rates, nation.apply(year));
                    return rates;
                }
                RegionalBase from = base.get();
                for (int region = 0; region < regions; region++) {
                    double[] own = from.rates()[region];
                    double total = FertilityConvergence.totalFertility(
                            Sums.of(own), from.nation(), curve.at(year, end), lower);
                    rates[region] = Sums.scaledTo(
                            FertilityConvergence.pattern(own, last, converging ? year : from.year(), from.year(), end),
                            total);
                }
                return rates;
            }

            @Override
            public FertilityPath nation() {
                return year -> new double[][] {nation.apply(year)};
            }
        };
    }

    private Optional<RegionalBase> regionalBase(List<Sample> samples) {
        List<Sample> recent =
                HeldRates.last(samples.stream().filter(Sample::byRegion).toList(), regionalYears);
        if (regions == 1 || recent.isEmpty()) {
            return Optional.empty();
        }
        double[] nation = HeldRates.nationalFertility(recent);
        Sample pooled = HeldRates.pooled(recent);
        var rates = new double[regions][nation.length];
        for (int region = 0; region < regions; region++) {
            for (int age = 0; age < nation.length; age++) {
                double births =
                        pooled.counts().get(region, 0, age) + pooled.counts().get(region, 1, age);
                rates[region][age] = HeldRates.fertilityRate(
                        age,
                        Math.max(0, births) + PRIOR_WOMEN * nation[age],
                        pooled.exposure().get(region, FEMALE, age) + PRIOR_WOMEN);
            }
        }
        return Optional.of(
                new RegionalBase(rates, Sums.of(nation), (recent.get(0).year() + pooled.year()) / 2.0));
    }

    private static void warnOfRise(AnchoredLogistic.LogisticCurve curve, int end, StepNotes notes) {
        int year = Math.max(end, curve.anchorYear() + 20);
        double reached = curve.at(year, end);
        if (reached > curve.anchorValue() + REPORTED_RISE) {
            notes.warn(
                    "rising-logistic",
                    Message.of("method.rising-logistic", curve.anchorValue(), curve.anchorYear(), reached, year));
        }
    }
}
