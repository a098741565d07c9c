package org.vigente.cli.calc.population;

import java.util.Arrays;
import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.DecimalYear;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.cli.calc.mortality.MortalityColumns;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.base.CensusOmission;
import org.vigente.engine.demography.base.CensusToJanuary;

public final class CensusToJanuaryCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "census-to-january",
                List.of(),
                List.of(
                        new Option("date", "", Message.of("calc.option.census-day")),
                        new Option("to", "next", Message.of("calc.option.january")),
                        new Option("births", "", Message.of("calc.option.births"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.singleAges();
        double elapsed = DecimalYear.elapsed(settings.date("date"));
        double[] counts = sorted.counts("population");
        if (rows.has("omission")) {
            counts = CensusOmission.correct(counts, sorted.numbers("omission"));
        }
        double[] births = new double[rows.has("cohort_births") ? counts.length : 0];
        Arrays.setAll(
                births, age -> sorted.text(age, "cohort_births").isEmpty() ? 0 : sorted.number(age, "cohort_births"));
        double[] cohorts = CensusToJanuary.cohorts(counts, elapsed, births);
        double[] mx = MortalityColumns.rates(sorted);
        if (settings.choice("to", "next", "previous").equals("previous")) {
            out.byAge("population", CensusToJanuary.backward(cohorts, elapsed, mx));
            return;
        }
        double since = settings.has("births")
                ? settings.number("births", 0, 1e10)
                : counts[0] * (1 - elapsed) * StrictMath.exp(mx[0] / 2);
        out.byAge("population", CensusToJanuary.forward(cohorts, elapsed, mx, since));
    }
}
