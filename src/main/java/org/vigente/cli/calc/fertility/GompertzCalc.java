package org.vigente.cli.calc.fertility;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.fertility.RelationalGompertz;

public final class GompertzCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "gompertz",
                List.of(),
                List.of(
                        new Option("alpha", "", Message.of("calc.option.alpha")),
                        new Option("beta", "", Message.of("calc.option.beta"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.evenSteps("age");
        int[] ages = sorted.ages();
        double[] rates = sorted.counts("asfr");
        double[] shares =
                new RelationalGompertz(settings.number("alpha", -5, 5), settings.number("beta", 0.1, 10)).apply(rates);
        for (int i = 0; i < ages.length; i++) {
            out.row().put("age", ages[i]).put("share", shares[i]).put("asfr", shares[i] * Sums.of(rates));
        }
    }
}
