package org.vigente.analysis.backtest;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.uncertainty.Intervals;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;

/** Forecasts from the end of past years, scored against the estimates that the study gives with all its data. */
public final class YearlyBacktest {
    /** The baseline that holds the last observed fertility and mortality, and the recent migration. */
    public static final String HOLD_RATES = Replay.HELD;
    /** The baseline that repeats the last value that was observed in full. */
    public static final String HOLD_VALUE = "hold-value";

    private static final int MOST_ORIGINS = 30;

    private final Replay replay;
    private final String region;
    private final Map<String, NavigableMap<Integer, Double>> actual = new LinkedHashMap<>();
    private final List<String> held = new ArrayList<>();
    private final int lagMonths;
    private final int lastYear;

    public YearlyBacktest(Replay replay, String region) {
        this.replay = replay;
        this.region = region;
        Study study = replay.study();
        int lastCount = study.timeline().baseYear();
        int lag = 0;
        for (SourceUse use : study.sources()) {
            SourceCounts counts = replay.snapshot().counts(use.source(), use.kind());
            if (!counts.blocks().isEmpty()) {
                int last =
                        counts.blocks().get(counts.blocks().size() - 1).period().lastYear();
                lastCount = Math.max(lastCount, Math.min(last, study.timeline().observedUntil() / 12));
                boolean vital = use.kind() == Kind.BIRTHS || use.kind() == Kind.DEATHS;
                lag = vital && !MonthlyBacktest.isDated(counts) ? Math.max(lag, use.lagMonths()) : lag;
            }
        }
        boolean ratesOnly = study.sources(Kind.BIRTHS).isEmpty()
                && study.sources(Kind.DEATHS).isEmpty();
        lagMonths = ratesOnly
                ? study.sources(Kind.RATES).stream()
                        .mapToInt(SourceUse::lagMonths)
                        .min()
                        .orElse(0)
                : lag;
        Outcome outcome = replay.latest(lastCount + 1);
        if (outcome instanceof Outcome.Waiting waiting) {
            throw new BadInputException(waiting.reason());
        }
        var series = new ResultSeries(((Outcome.Computed) outcome).result(), region);
        Intervals.INDICATORS.forEach(indicator -> actual.put(indicator, series.observed(indicator)));
        lastYear = actual.values().stream()
                .filter(years -> !years.isEmpty())
                .mapToInt(NavigableMap::lastKey)
                .max()
                .orElse(study.timeline().baseYear());
        Map.of("births", "fertility", "deaths", "mortality").entrySet().stream()
                .filter(entry -> !series.observed(entry.getKey()).isEmpty())
                .map(Map.Entry::getValue)
                .sorted()
                .forEach(held::add);
        held.add("migration");
    }

    /** From the base's year, before which the base itself would be knowledge of the future. At most the last thirty. */
    public NavigableSet<Integer> origins() {
        NavigableSet<Integer> origins = new TreeSet<>();
        IntStream.range(Math.max(replay.study().timeline().baseYear(), lastYear - MOST_ORIGINS), lastYear)
                .forEach(origins::add);
        return origins;
    }

    /** The day on which a year's births and deaths were first all reported: its end, plus any undated source's lag. */
    public LocalDate asOf(int origin) {
        return Period.yearMonth(Period.monthNumber(origin, 12) + lagMonths).atEndOfMonth();
    }

    /** Empty if the study still waited for data at that origin, or nothing was observed at those horizons. */
    public List<ForecastOutcome> trials(int origin, NavigableSet<Integer> horizons) {
        List<ForecastOutcome> trials = new ArrayList<>();
        LocalDate day = asOf(origin);
        if (origin + horizons.first() > lastYear
                || !(replay.asOf(day, Math.min(lastYear, origin + horizons.last()), held)
                        instanceof Outcome.Computed computed)) {
            return trials;
        }
        var then = new ResultSeries(computed.result(), region);
        var annex = new ResultSeries(Engine.intervals(computed), region);
        actual.forEach((indicator, outcomes) -> {
            NavigableMap<Integer, Double> forecast = then.indicator(Result.MAIN, indicator);
            NavigableMap<Integer, Double> heldRates = then.indicator(HOLD_RATES, indicator);
            NavigableMap<Integer, Double> known = then.observed(indicator);
            List<NavigableMap<Integer, Double>> bounds = ResultTable.INTERVALS.figures().stream()
                    .map(figure -> annex.read(ResultTable.INTERVALS, figure, "indicator", indicator))
                    .toList();
            for (int horizon : horizons) {
                int year = origin + horizon;
                double outcome = outcomes.getOrDefault(year, 0.0);
                // What was already observed at the origin is no forecast.
                if (outcome > 0 && forecast.containsKey(year) && !known.containsKey(year)) {
                    Map<String, Double> forecasts = new LinkedHashMap<>();
                    forecasts.put(ForecastOutcome.STUDY, forecast.get(year));
                    forecasts.put(HOLD_RATES, heldRates.get(year));
                    forecasts.put(HOLD_VALUE, lastValue(known, forecast, origin));
                    List<Double> interval = bounds.stream()
                            .filter(bound -> bound.containsKey(year))
                            .map(bound -> bound.get(year))
                            .toList();
                    trials.add(new ForecastOutcome(
                            indicator,
                            String.valueOf(origin),
                            day,
                            horizon,
                            outcome,
                            Collections.unmodifiableMap(forecasts),
                            interval));
                }
            }
        });
        return trials;
    }

    /** Where no year had been observed in full, the origin's own estimate. */
    private static double lastValue(
            NavigableMap<Integer, Double> known, NavigableMap<Integer, Double> forecast, int origin) {
        return (known.isEmpty() ? forecast.headMap(origin, true) : known)
                .lastEntry()
                .getValue();
    }
}
