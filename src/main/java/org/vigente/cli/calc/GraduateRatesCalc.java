package org.vigente.cli.calc;

import java.util.List;
import org.vigente.engine.demography.mortality.GraduatedRates;

final class GraduateRatesCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description("graduate-rates", List.of(), List.of(Option.SEX));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.singleAges();
        out.byAge(
                "mx",
                GraduatedRates.of(
                        rows.sex(settings),
                        sorted.counts("deaths"),
                        sorted.counts(rows.either("exposure", "population"))));
    }
}
