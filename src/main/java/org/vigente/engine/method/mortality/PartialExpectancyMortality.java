package org.vigente.engine.method.mortality;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.curve.AnchoredLogistic;
import org.vigente.engine.demography.mortality.GraduatedRates;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.PartialExpectancyProjection;
import org.vigente.engine.demography.mortality.PartialExpectancyProjection.Target;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.LogisticLevel;
import org.vigente.engine.method.fitting.RegionalDifferences;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.method.mortality.MortalityMethod.MortalityPath;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/** The nation by a {@link PartialExpectancyProjection} for each sex, and the regions at their held ratios to it. */
public final class PartialExpectancyMortality implements MortalityMethod {

    private static final String NAME = "partial-expectancy";

    /** The target is checked in the first projected year and so many years later. */
    private static final int CHECKED_YEARS = 40;

    /** In years lived. */
    private static final double LARGEST_JUMP = 0.5;

    private static final SettingKey LIMIT = SettingKey.integer("mortality.partial-expectancy.limit", 1, Cell.MAX_AGE)
            .orElse(65);
    private static final SettingKey YEARS = SettingKey.integer(
                    "mortality.partial-expectancy.years", LogisticLevel.LEAST_YEARS, 200)
            .orElse(21);
    private static final SettingKey INTERCEPT = SettingKey.bySex("mortality.partial-expectancy.intercept", 0, 10);
    private static final SettingKey SLOPE = SettingKey.bySex("mortality.partial-expectancy.slope", 0, 0.5);
    private static final SettingKey ORIGIN = SettingKey.integer("mortality.partial-expectancy.origin", 1500, 2500);
    public static final List<SettingKey> KEYS =
            List.of(LIMIT, YEARS, LogisticMortality.SHOCK_YEARS, INTERCEPT, SLOPE, ORIGIN);

    private final int limit;
    private final int years;
    private final boolean leaveOutShocks;
    private final @Nullable StatedCurve stated;
    private final MortalityMethod fallback;

    /** A logistic that the study states, by sex, in years since its origin. */
    private record StatedCurve(double[] intercept, double[] slope, int origin) {}

    public PartialExpectancyMortality(Options options, Study study) {
        limit = options.integer(LIMIT.upTo(study.openAge()));
        years = options.integer(YEARS);
        leaveOutShocks = options.choice(LogisticMortality.SHOCK_YEARS).equals("leave-out");
        boolean isStated = Stream.of(INTERCEPT, SLOPE, ORIGIN).anyMatch(options::has);
        stated = isStated
                ? new StatedCurve(bySex(options, INTERCEPT), bySex(options, SLOPE), options.integer(ORIGIN))
                : null;
        fallback = PooledGainsMortality.METHOD.asFallback(options, study);
    }

    @Override
    public MortalityPath fit(History history, StepNotes notes) {
        List<Sample> all = history.samples(Flow.DEATHS);
        List<Sample> ordinary = leaveOutShocks ? LogisticMortality.withoutShocks(all, years, notes) : all;
        List<Sample> fitted = new LogisticLevel(years, 1, OptionalInt.empty()).fitted(ordinary);
        if (fitted.size() < (stated == null ? LogisticLevel.LEAST_YEARS : 1)) {
            LogisticLevel.warnOfFallback(
                    new AnchoredLogistic.TooFewYears(fitted.size()),
                    Message.of("method.mortality"),
                    PooledGainsMortality.METHOD.name(),
                    notes);
            return fallback.fit(history, notes);
        }
        int[] observed = fitted.stream().mapToInt(Sample::year).toArray();
        int last = observed[observed.length - 1];
        var models = new PartialExpectancyProjection[Sex.COUNT];
        var targets = new Target[Sex.COUNT];
        for (Sex sex : Sex.values()) {
            int s = sex.ordinal();
            models[s] = new PartialExpectancyProjection(
                    sex,
                    observed,
                    fitted.stream().map(sample -> table(sex, sample)).toList());
            targets[s] = stated == null
                    ? models[s].fittedTarget(limit)
                    : new Target(
                            limit,
                            stated.intercept()[s] + stated.slope()[s] * (last - stated.origin()),
                            stated.slope()[s]);
            if (targets[s].slope() < 0 || !Double.isFinite(targets[s].intercept())) {
                notes.warn(
                        "falling-expectancy",
                        Message.of(
                                "method.falling-years-lived",
                                limit,
                                sex,
                                observed[0],
                                last,
                                PooledGainsMortality.METHOD.name()));
                return fallback.fit(history, notes);
            }
        }
        for (Sex sex : Sex.values()) {
            report(sex, models[sex.ordinal()], targets[sex.ordinal()], last, notes);
        }
        RegionalDifferences regions = RegionalDifferences.ofMortality(all);
        IntFunction<double[][]> nation = year -> IntStream.range(0, Sex.COUNT)
                .mapToObj(s -> models[s].at(year, targets[s]).table().rates())
                .toArray(double[][]::new);
        return new MortalityPath() {
            @Override
            public Grid rates(int year) {
                return regions.mortality(nation.apply(year));
            }

            @Override
            public MortalityPath nation() {
                return year -> Grid.repeat(1, nation.apply(year));
            }
        };
    }

    /** An age without deaths has no logarithm, and would stay without them, so such a year is graduated. */
    private static LifeTable table(Sex sex, Sample sample) {
        int s = sex.ordinal();
        double[] rates = HeldRates.nationalMortality(List.of(sample))[s];
        return LifeTable.complete(
                sex,
                Arrays.stream(rates).allMatch(rate -> rate > 0)
                        ? rates
                        : GraduatedRates.of(sex, sample.counts().part(1).national(s), sample.nationalExposure(s)));
    }

    private static void report(Sex sex, PartialExpectancyProjection model, Target target, int last, StepNotes notes) {
        double lived = target.at(0);
        double observed = model.fittedTarget(target.limit()).at(0);
        if (Math.abs(lived - observed) > LARGEST_JUMP) {
            notes.warn(
                    "target-off-observed",
                    Message.of("method.target-off-observed", lived, target.limit(), sex, last, observed));
        }
        double slope = target.slope();
        notes.record(new StepNotes.CalibrationRow(
                "", "deaths", NAME, "years_lived_" + sex.label(), "" + last, lived, lived, lived, true));
        notes.record(new StepNotes.CalibrationRow(
                "", "deaths", NAME, "logit_slope_" + sex.label(), "" + last, slope, slope, slope, true));
        if (!model.at(last + 1, target).reached()
                || !model.at(last + CHECKED_YEARS, target).reached()) {
            notes.warn("target-out-of-reach", Message.of("method.target-out-of-reach", target.limit(), sex));
        }
    }

    private static double[] bySex(Options options, SettingKey key) {
        double[] values = options.bySex(key);
        if (Double.isNaN(Sums.of(values))) {
            throw options.invalid(key.name(), Message.of("method.curve-incomplete"));
        }
        return values;
    }
}
