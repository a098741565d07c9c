package org.vigente.cli.calc.mortality;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.demography.mortality.MortalitySplit;

public final class SplitRatesCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description("split-rates", List.of(), List.of(Option.SEX, Option.OPEN_AGE));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.ageGroups();
        out.byAge(
                "mx",
                MortalitySplit.ofRates(
                        rows.sex(settings), sorted.ages(), MortalityColumns.rates(sorted), settings.openAge()));
    }
}
