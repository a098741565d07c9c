package org.vigente.cli.calc;

import java.util.List;
import org.vigente.engine.demography.mortality.OldAgeRates;

final class OldAgeRatesCalc implements Calculation {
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
