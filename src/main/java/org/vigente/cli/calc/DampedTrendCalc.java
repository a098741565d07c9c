package org.vigente.cli.calc;

import java.util.List;
import org.vigente.engine.demography.fertility.DampedTrend;

final class DampedTrendCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "damped-trend",
                "Total fertility that follows its trend, then settles",
                "year, tfr",
                List.of("year"),
                List.of(
                        new Option("horizon", "", "the last year to print"),
                        new Option("long-run", Sheet.plain(DampedTrend.DEFAULT_LONG_RUN), "the level it settles at")));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.sortedBy("year");
        int[] years = sorted.integers("year");
        int last = years[years.length - 1];
        DampedTrend trend = DampedTrend.fit(years, sorted.upTo("tfr", 20), settings.number("long-run", 0.1, 20));
        int horizon = settings.integer("horizon", last + 1, last + 500);
        for (int year = last + 1; year <= horizon; year++) {
            out.row().put("year", year).put("tfr", trend.at(year));
        }
    }
}
