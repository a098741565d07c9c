package org.vigente.cli.calc.mortality;

import java.util.Comparator;
import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.MortalityForecast;

public final class MortalityForecastCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "mortality-forecast",
                List.of("year", "sex"),
                List.of(
                        new Option("horizon", "", Message.of("calc.option.horizon")),
                        new Option("show", "e0", Message.of("calc.option.rates"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        List<Rows> byYear = rows.split(List.of("year")).stream()
                .sorted(Comparator.comparingInt(year -> year.integers("year")[0]))
                .toList();
        int[] years = byYear.stream().mapToInt(year -> year.integers("year")[0]).toArray();
        MortalityForecast forecast = MortalityForecast.fit(
                years, bySex(byYear, "deaths"), bySex(byYear, rows.either("exposure", "population")));
        for (int shock : forecast.shockYears()) {
            out.warn(Message.of("calc.shock-year", shock));
        }
        int horizon = settings.integer("horizon", forecast.lastYear() + 1, forecast.lastYear() + 500);
        boolean byAge = settings.choice("show", "e0", "rates").equals("rates");
        for (int year = forecast.lastYear() + 1; year <= horizon; year++) {
            for (Sex sex : Sex.values()) {
                double[] mx = forecast.rates(year, sex);
                if (byAge) {
                    for (int age = 0; age < mx.length; age++) {
                        out.row()
                                .put("year", year)
                                .put("sex", sex.label())
                                .put("age", age)
                                .put("mx", mx[age]);
                    }
                } else {
                    out.row().put("year", year).put("sex", sex.label()).put("e0", LifeTable.lifeExpectancy(sex, mx));
                }
            }
        }
    }

    private static double[][][] bySex(List<Rows> byYear, String column) {
        double[][][] counts = new double[byYear.size()][Sex.COUNT][];
        for (int t = 0; t < counts.length; t++) {
            Rows year = byYear.get(t);
            List<Rows> sexes = year.split(List.of("sex"));
            for (Sex sex : Sex.values()) {
                counts[t][sex.ordinal()] = sexes.stream()
                        .filter(part -> part.text(0, "sex").equals(sex.label()))
                        .findFirst()
                        .orElseThrow(() -> year.invalid(Message.of("calc.sex-missing", sex)))
                        .singleAges()
                        .counts(column);
            }
        }
        return counts;
    }
}
