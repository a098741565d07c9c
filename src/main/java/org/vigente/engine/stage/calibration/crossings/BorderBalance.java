package org.vigente.engine.stage.calibration.crossings;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.migration.NetCrossings;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.source.StudySource;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.step.Steps;

/**
 * A source's net crossings in one calendar year, freed of seasonality by the months up to that year's end.
 *
 * @param months which are covered
 * @param usable false for part of a year whose season cannot be told from migration
 */
public record BorderBalance(BorderCrossings travellers, boolean[] months, double net, boolean usable) {
    private static final int YEARS_USED = 11;

    /** Each year from the first source that covers all of it, failing that part of it. */
    static NavigableMap<Integer, BorderBalance> byYear(List<BorderCrossings> listed, Evidence evidence, Steps steps) {
        NavigableMap<Integer, BorderBalance> years = new TreeMap<>();
        List<StudySource> sources = evidence.sources(Kind.CROSSINGS);
        for (int i = 0; i < sources.size(); i++) {
            of(listed.get(i), sources.get(i), steps)
                    .forEach((year, balance) ->
                            years.merge(year, balance, (first, next) -> first.rank() >= next.rank() ? first : next));
        }
        return years;
    }

    /** The share of the year that is covered. */
    double length() {
        return IntStream.range(0, 12).filter(month -> months[month]).count() / 12.0;
    }

    private int rank() {
        return length() == 1 ? 2 : usable ? 1 : 0;
    }

    private static NavigableMap<Integer, BorderBalance> of(
            BorderCrossings travellers, StudySource source, Steps steps) {
        Map<Integer, Double> all = new HashMap<>();
        Map<Integer, Double> monthly = new HashMap<>();
        Digest settings = source.use().options().digest();
        for (Block block : source.blocks()) {
            Period period = block.period();
            double net = steps.run(
                    "net crossings " + source.name(),
                    Steps.key(settings, block.digest()),
                    notes -> travellers.net(block));
            for (int month = period.firstMonth(); month < period.endMonth(); month++) {
                all.merge(month, net / period.months(), Double::sum);
            }
            if (period.months() == 1) {
                monthly.put(period.firstMonth(), net);
            }
        }
        NavigableMap<Integer, BorderBalance> years = new TreeMap<>();
        for (int year : source.years()) {
            var months = new boolean[12];
            double net = 0;
            for (int month = 0; month < 12; month++) {
                months[month] = source.coverage().covers(12 * year + month);
                net += months[month] ? all.getOrDefault(12 * year + month, 0.0) : 0;
            }
            var balance = new BorderBalance(travellers, months, net, true);
            if (balance.length() > 0) {
                years.put(year, balance.length() == 1 ? balance : balance.withoutSeason(year, source, monthly));
            }
        }
        return years;
    }

    private BorderBalance withoutSeason(int year, StudySource source, Map<Integer, Double> monthly) {
        int first = 12 * (year - YEARS_USED + 1);
        var series = new double[12 * YEARS_USED];
        // The months being adjusted are left out: alone in their calendar month, they would be all season.
        Arrays.setAll(
                series,
                i -> first + i < 12 * year && source.coverage().covers(first + i)
                        ? monthly.getOrDefault(first + i, Double.NaN)
                        : Double.NaN);
        var season = new NetCrossings(Period.yearMonth(first), series);
        double adjusted = net;
        boolean known = true;
        for (int month = 0; month < 12; month++) {
            if (months[month] && monthly.containsKey(12 * year + month)) {
                adjusted -= season.effect(month + 1);
                known &= season.seasonKnown();
            }
        }
        return new BorderBalance(travellers, months, adjusted, known);
    }
}
