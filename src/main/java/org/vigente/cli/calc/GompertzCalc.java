package org.vigente.cli.calc;

import java.util.List;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.fertility.RelationalGompertz;

final class GompertzCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "gompertz",
                "A fertility pattern moved by the relational Gompertz model",
                "age (groups of one width), asfr",
                List.of(),
                List.of(
                        new Option("alpha", "", "above 0 makes mothers older"),
                        new Option("beta", "", "above 1 concentrates births")));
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
