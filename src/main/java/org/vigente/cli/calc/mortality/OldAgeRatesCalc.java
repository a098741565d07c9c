package org.vigente.cli.calc.mortality;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.demography.mortality.OldAgeRates;

public final class OldAgeRatesCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description("old-age-rates", List.of(), List.of());
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.singleAges();
        out.byAge(
                "mx", OldAgeRates.close(sorted.counts("deaths"), sorted.counts(rows.either("exposure", "population"))));
    }
}
