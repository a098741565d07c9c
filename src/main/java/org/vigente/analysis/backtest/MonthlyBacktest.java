package org.vigente.analysis.backtest;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.vigente.engine.Outcome;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.completeness.ChainLadder;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;

/**
 * The nation's latest three months as estimated at past months' ends, scored against what was registered in the end.
 * Omission is left out of both, as no register ever shows it.
 */
public final class MonthlyBacktest {
    public static final String RAW = "raw-count";
    public static final String CHAIN_LADDER = "chain-ladder";
    public static final String TRAILING_MEAN = "trailing-mean";

    private static final int LATEST_MONTHS = 3;
    private static final int LADDER_MONTHS = 24;
    private static final int TRAILING_MONTHS = 12;
    private static final int ORIGINS = 48;
    /** A month's count is taken as final once this many later months have occurred. */
    private static final int SETTLING_MONTHS = 12;

    private final Replay replay;
    private final List<MonthlyRegister> registers = new ArrayList<>();

    /**
     * A source with registration dates.
     *
     * @param delays each month's events by delay, as far as the chain ladder looks
     * @param actual each month's registered events in the end
     */
    private record MonthlyRegister(
            Kind kind, NavigableMap<Integer, double[]> delays, NavigableMap<Integer, Double> actual) {}

    /** Takes the first-listed source of births, and of deaths, that has registration dates. */
    public MonthlyBacktest(Replay replay) {
        this.replay = replay;
        for (Kind kind : List.of(Kind.BIRTHS, Kind.DEATHS)) {
            replay.study().sources(kind).stream()
                    .map(use -> replay.snapshot().counts(use.source(), kind))
                    .filter(MonthlyBacktest::isDated)
                    .findFirst()
                    .ifPresent(this::addRegister);
        }
    }

    /** Whether most of a source's events have a month of occurrence and one of registration. */
    static boolean isDated(SourceCounts counts) {
        var excess = new double[1];
        for (Block block : counts.blocks()) {
            block.forEach((cell, amount) -> excess[0] +=
                    (double) (cell.registered() >= 0 && block.period().months() == 1 ? amount : -amount));
        }
        return excess[0] > 0;
    }

    /** The last four years of months whose counts are final, by month number; none without registration dates. */
    public NavigableSet<Integer> origins() {
        int end = registers.stream()
                .mapToInt(register -> register.actual().lastKey() + 1 - SETTLING_MONTHS)
                .max()
                .orElse(0);
        NavigableSet<Integer> origins = new TreeSet<>();
        IntStream.range(
                        Math.max(
                                end - ORIGINS,
                                Period.monthNumber(replay.study().timeline().baseDate())),
                        end)
                .forEach(origins::add);
        return origins;
    }

    /** Empty if the study still waited for data at the end of that month. */
    public List<ForecastOutcome> trials(int origin) {
        List<ForecastOutcome> trials = new ArrayList<>();
        LocalDate day = Period.yearMonth(origin).atEndOfMonth();
        if (registers.stream().noneMatch(register -> register.actual().lastKey() > origin - LATEST_MONTHS)
                || !(replay.asOf(day, day.getYear(), List.of()) instanceof Outcome.Computed computed)) {
            return trials;
        }
        for (MonthlyRegister register : registers) {
            NavigableMap<Integer, Double> estimate = monthly(computed.result(), register.kind(), "estimate");
            NavigableMap<Integer, Double> omitted = monthly(computed.result(), register.kind(), "omitted");
            NavigableMap<Integer, Double> raw = monthly(computed.result(), register.kind(), "registered");
            var ladder = new ChainLadder(triangle(register, origin));
            double trailing = trailingMean(raw, origin - LATEST_MONTHS);
            for (int back = 0; back < LATEST_MONTHS; back++) {
                int month = origin - back;
                double actual = register.actual().getOrDefault(month, 0.0);
                if (actual > 0 && estimate.containsKey(month)) {
                    double reported = raw.getOrDefault(month, 0.0);
                    double developed = ladder.eventual(back);
                    Map<String, Double> forecasts = new LinkedHashMap<>();
                    forecasts.put(ForecastOutcome.STUDY, estimate.get(month) - omitted.getOrDefault(month, 0.0));
                    forecasts.put(RAW, reported);
                    forecasts.put(CHAIN_LADDER, Double.isFinite(developed) ? developed : reported);
                    forecasts.put(TRAILING_MEAN, trailing);
                    trials.add(new ForecastOutcome(
                            register.kind().label(),
                            Period.yearMonth(origin).toString(),
                            day,
                            back,
                            actual,
                            Collections.unmodifiableMap(forecasts),
                            List.of()));
                }
            }
        }
        return trials;
    }

    private void addRegister(SourceCounts counts) {
        NavigableMap<Integer, double[]> delays = new TreeMap<>();
        for (Block block : counts.blocks()) {
            int month = block.period().firstMonth();
            if (block.period().months() == 1) {
                double[] row = delays.computeIfAbsent(month, added -> new double[LADDER_MONTHS]);
                block.forEach((cell, amount) -> {
                    int delay = cell.registered() - month;
                    if (delay >= 0 && delay < LADDER_MONTHS) {
                        row[delay] += amount / (double) counts.kind().unit();
                    }
                });
            }
        }
        int horizon = Math.max(replay.study().timeline().baseYear(), delays.lastKey() / 12);
        if (replay.latest(horizon) instanceof Outcome.Computed computed) {
            NavigableMap<Integer, Double> actual = monthly(computed.result(), counts.kind(), "registered");
            actual.keySet().removeIf(month -> !delays.containsKey(month));
            if (!actual.isEmpty()) {
                registers.add(new MonthlyRegister(counts.kind(), delays, actual));
            }
        }
    }

    /** The latest month first, each with the delays seen by the origin. */
    private static double[][] triangle(MonthlyRegister register, int origin) {
        var rows = new double[LADDER_MONTHS][];
        for (int back = 0; back < rows.length; back++) {
            rows[back] = Arrays.copyOf(register.delays().getOrDefault(origin - back, new double[0]), back + 1);
        }
        return rows;
    }

    private static double trailingMean(NavigableMap<Integer, Double> raw, int last) {
        double sum = 0;
        int months = 0;
        for (double count :
                raw.subMap(last - TRAILING_MONTHS, false, last, true).values()) {
            sum += count;
            months += sum > 0 ? 1 : 0;
        }
        return sum / Math.max(1, months);
    }

    private static NavigableMap<Integer, Double> monthly(Result result, Kind kind, String figure) {
        return new ResultSeries(result, Result.TOTAL).read(ResultTable.MONTHLY, figure, "component", kind.label());
    }
}
