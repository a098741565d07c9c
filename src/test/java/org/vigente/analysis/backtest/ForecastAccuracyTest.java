package org.vigente.analysis.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.Studies;
import org.vigente.engine.result.Result;
import org.vigente.engine.stage.uncertainty.Intervals;
import org.vigente.engine.study.Setting;
import org.vigente.formats.read.study.LoadedStudy;

/** The default assumptions and their intervals, back-tested through the whole engine. It prints docs/accuracy.md's figures. */
@Tag("validation")
@Tag("reference")
class ForecastAccuracyTest {
    private static final List<String> ABROAD =
            List.of("norway", "un-brazil", "un-chile", "un-ecuador", "un-mexico", "un-sweden", "un-uruguay");
    private static final int[] HORIZONS = {1, 3, 5};
    private static final Map<String, List<ForecastOutcome>> TRIALS = new HashMap<>();

    @ParameterizedTest
    @ValueSource(strings = {"uruguay", "uruguay-rates"})
    void uruguaysBirthsAreWithinTheirLimits(String study) {
        double[] limits = {3, 10, 21};
        for (int i = 0; i < limits.length; i++) {
            Score score = score(study, "births", HORIZONS[i]);
            System.out.println(study + " " + score);
            assertThat(error(score, ForecastOutcome.STUDY)).isLessThanOrEqualTo(limits[i]);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"uruguay", "uruguay-rates"})
    void uruguaysLongRunFertilityIsPlausibleAndSteady(String study) {
        LoadedStudy loaded = ReferenceStudies.load(study);
        var replay = new Replay(Engine.validate(loaded.definition()), loaded.snapshot());
        var figures = new StringBuilder(study + " TFR 25 years on, and its move:");
        double before = Double.NaN;
        for (int origin = 2011; origin <= 2024; origin++) {
            Result result =
                    ((Outcome.Computed) replay.asOf(LocalDate.of(origin + 1, 6, 30), origin + 25, List.of())).result();
            double tfr = Studies.indicator(result, "tfr", origin + 25);
            assertThat(tfr).isBetween(1.1, 2.2);
            if (origin > 2011) {
                double move = Math.abs(Studies.indicator(result, "tfr", origin + 24) - before);
                figures.append(String.format(Locale.ROOT, " %.3f (%.3f)", tfr, move));
                assertThat(Math.max(move, Math.abs(tfr - before))).isLessThanOrEqualTo(0.15);
            }
            before = tfr;
        }
        System.out.println(figures);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tfr", "births", "deaths", "e0_female", "e0_male"})
    void theDefaultsBeatHoldingTheLastRatesOnAverageElsewhere(String indicator) {
        for (int horizon : new int[] {1, 3, 5, 10}) {
            double own = 0;
            double held = 0;
            for (String study : ABROAD) {
                Score score = score(study, indicator, horizon);
                own += error(score, ForecastOutcome.STUDY) / ABROAD.size();
                held += error(score, YearlyBacktest.HOLD_RATES) / ABROAD.size();
            }
            System.out.printf(Locale.ROOT, "%s %d ahead: %.2f against %.2f%n", indicator, horizon, own, held);
            assertThat(own).isLessThan(held);
        }
    }

    @Test
    void norwaysDeathsBeatHoldingTheLastCount() {
        double[] limits = {1.9, 2.5, 2.9};
        for (int i = 0; i < limits.length; i++) {
            Score score = score("norway", "deaths", HORIZONS[i]);
            System.out.println("norway " + score);
            assertThat(error(score, ForecastOutcome.STUDY))
                    .isLessThan(error(score, YearlyBacktest.HOLD_VALUE))
                    .isLessThan(limits[i]);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tfr", "e0_female", "e0_male", "population", "births", "deaths"})
    void intervalsHoldTheirShareOfOutcomes(String indicator) {
        List<String> studies =
                Stream.concat(Stream.of("uruguay"), ABROAD.stream()).toList();
        List<ForecastOutcome> all = studies.stream()
                .flatMap(study -> trials(study, indicator).stream())
                .toList();
        Score pooled = Score.of(all);
        var figures = new StringBuilder(indicator + " in " + all.size() + " trials: " + coverage(all));
        studies.forEach(study -> figures.append(", " + study + " " + coverage(trials(study, indicator))));
        for (int horizon : new int[] {1, 3, 5, 10}) {
            figures.append(", " + horizon + " ahead "
                    + coverage(all.stream()
                            .filter(trial -> trial.horizon() == horizon)
                            .toList()));
        }
        System.out.println(figures);

        assertThat(pooled.within80()).isBetween(70.0, 90.0);
        assertThat(pooled.within95()).isGreaterThanOrEqualTo(88.0);
    }

    /** Neither country had any say in the priors. One country's outcomes are too few to ask for more than this. */
    @ParameterizedTest
    @ValueSource(strings = {"new-zealand", "greenland"})
    void intervalsAlsoHoldWhereTheyWereNotChosen(String study) {
        var figures = new StringBuilder(study + " held out");
        for (String indicator : Intervals.INDICATORS) {
            figures.append(", " + indicator + " " + coverage(trials(study, indicator)));
        }
        System.out.println(figures);

        Score all = Score.of(TRIALS.get(study));
        assertThat(all.within80()).isGreaterThan(70);
        assertThat(all.within95()).isGreaterThan(88);
    }

    private static String coverage(List<ForecastOutcome> trials) {
        if (trials.isEmpty()) {
            return "-";
        }
        Score score = Score.of(trials);
        return String.format(Locale.ROOT, "%.0f/%.0f", score.within80(), score.within95());
    }

    private static double error(Score score, String method) {
        return score.methods().get(method).error();
    }

    private static Score score(String study, String indicator, int horizon) {
        return Score.of(trials(study, indicator).stream()
                .filter(trial -> trial.horizon() == horizon)
                .toList());
    }

    private static List<ForecastOutcome> trials(String study, String indicator) {
        return TRIALS.computeIfAbsent(study, ForecastAccuracyTest::run).stream()
                .filter(trial -> trial.indicator().equals(indicator))
                .toList();
    }

    private static List<ForecastOutcome> run(String study) {
        LoadedStudy loaded = ReferenceStudies.load(study);
        var definition = loaded.definition()
                .with("uncertainty", new Setting.Section(Map.of("trajectories", new Setting.Text("400", 0)), 0));
        var backtest = new YearlyBacktest(
                new Replay(
                        Engine.validate(study.equals("uruguay-rates") ? loaded.definition() : definition),
                        loaded.snapshot()),
                Result.TOTAL);
        var horizons = new TreeSet<>(IntStream.rangeClosed(1, 10).boxed().toList());
        return backtest.origins().stream()
                .flatMap(origin -> backtest.trials(origin, horizons).stream())
                .toList();
    }
}
