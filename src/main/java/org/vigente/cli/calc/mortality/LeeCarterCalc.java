package org.vigente.cli.calc.mortality;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.mortality.LeeCarter;

public final class LeeCarterCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "lee-carter", List.of("year"), List.of(new Option("show", "ages", Message.of("calc.option.years"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        List<Rows> years = rows.split(List.of("year")).stream()
                .sorted(Comparator.comparingInt(year -> year.integers("year")[0]))
                .map(year -> year.sortedBy("age"))
                .toList();
        int[] ages = years.get(0).ages();
        double[][] mx = years.stream().map(year -> positiveRates(year, ages)).toArray(double[][]::new);
        LeeCarter model = LeeCarter.fit(mx);
        if (settings.choice("show", "ages", "years").equals("ages")) {
            for (int i = 0; i < ages.length; i++) {
                out.row().put("age", ages[i]).put("ax", model.ax()[i]).put("bx", model.bx()[i]);
            }
            return;
        }
        for (int t = 0; t < mx.length; t++) {
            Sheet.SheetLine row =
                    out.row().put("year", years.get(t).text(0, "year")).put("kt", model.kt()[t]);
            if (rows.has("exposure")) {
                double[] exposure = years.get(t).counts("exposure");
                double deaths = 0;
                for (int i = 0; i < ages.length; i++) {
                    deaths += exposure[i] * mx[t][i];
                }
                row.put("kt_deaths", model.indexMatching(deaths, exposure));
            }
        }
    }

    private static double[] positiveRates(Rows year, int[] ages) {
        if (!Arrays.equals(year.ages(), ages)) {
            throw year.invalid(Message.of("calc.ages-differ"));
        }
        double[] rates = MortalityColumns.rates(year);
        for (int i = 0; i < rates.length; i++) {
            if (rates[i] == 0) {
                throw year.invalid(i, year.either("mx", "deaths"), Message.of("calc.needs-logarithms"));
            }
        }
        return rates;
    }
}
