package org.vigente.cli.calc;

import java.util.List;
import org.vigente.engine.demography.mortality.MortalitySplit;

final class SplitRatesCalc implements Calculation {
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
