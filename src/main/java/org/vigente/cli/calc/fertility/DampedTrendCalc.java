package org.vigente.cli.calc.fertility;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.fertility.DampedTrend;
import org.vigente.engine.method.fertility.TrendFertility;

public final class DampedTrendCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "damped-trend",
                List.of("year"),
                List.of(
                        new Option("horizon", "", Message.of("calc.option.horizon")),
                        new Option("long-run", TrendFertility.LONG_RUN, Message.of("calc.option.long-run"))));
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
