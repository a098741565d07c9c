package org.vigente.cli.calc.fertility;

import java.util.Arrays;
import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.curve.AnchoredLogistic;
import org.vigente.engine.method.fitting.LogisticLevel;

public final class LogisticCalc implements Calculation {
    private static final int LAST_YEAR = 2500;

    @Override
    public Description describe() {
        return new Description(
                "logistic",
                List.of("year"),
                List.of(
                        new Option("lower", "", Message.of("calc.option.lower")),
                        new Option("upper", "", Message.of("calc.option.upper")),
                        new Option("horizon", "", Message.of("calc.option.horizon")),
                        new Option("converge-by", "", Message.of("calc.option.converge-by")),
                        new Option("window", LogisticLevel.SMOOTH_YEARS, Message.of("calc.option.years-window")),
                        new Option("column", "", Message.of("calc.option.value-column"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.sortedBy("year");
        String column = settings.has("column") ? settings.text("column") : rows.either("value", "tfr", "e0");
        int[] years = sorted.integers("year");
        int first = years[0];
        int last = years[years.length - 1];
        if (first < 1 || last > LAST_YEAR) {
            throw sorted.invalid(first < 1 ? 0 : years.length - 1, "year", Message.of("calc.write-year", LAST_YEAR));
        }
        int horizon = settings.integer("horizon", last, LAST_YEAR);
        double[] series = new double[horizon - first + 1];
        Arrays.fill(series, Double.NaN);
        for (int i = 0; i < years.length; i++) {
            series[years[i] - first] = sorted.text(i, column).isEmpty() ? Double.NaN : sorted.number(i, column);
        }
        double lower = settings.number("lower", 0, 1e12);
        AnchoredLogistic.LogisticFit fit = AnchoredLogistic.fit(
                first, series, lower, settings.number("upper", lower, 1e12), settings.integer("window", 1, 25));
        if (fit instanceof AnchoredLogistic.PastAsymptote past) {
            throw rows.invalid(Message.of(
                    "calc.past-asymptote", past.year(), Sheet.plain(past.value()), Sheet.plain(past.asymptote())));
        }
        if (!(fit instanceof AnchoredLogistic.LogisticCurve curve)) {
            throw rows.invalid(Message.of("calc.two-years"));
        }
        int convergeBy = settings.has("converge-by") ? settings.integer("converge-by", 1, LAST_YEAR) : horizon;
        for (int year = first; year <= horizon; year++) {
            out.row()
                    .put("year", year)
                    .put("observed", series[year - first])
                    .put("trend", curve.trend(year))
                    .put("projected", year < curve.anchorYear() ? Double.NaN : curve.at(year, convergeBy));
        }
    }
}
