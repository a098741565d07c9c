package org.vigente.cli.calc.mortality;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.demography.mortality.GraduatedRates;

public final class GraduateRatesCalc implements Calculation {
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
