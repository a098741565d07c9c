package org.vigente.cli.calc.mortality;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.mortality.DeathRates;
import org.vigente.engine.demography.mortality.HeligmanPollard;
import org.vigente.engine.observation.Cell;

public final class HeligmanPollardCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "heligman-pollard",
                List.of(),
                List.of(
                        new Option("law", "nine", Message.of("calc.option.law")),
                        new Option("show", "parameters", Message.of("calc.option.fitted")),
                        new Option("last-age", "130", Message.of("calc.option.last-fitted")),
                        new Option("sex", "", Message.of("calc.option.rates-sex"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.singleAges();
        double[] given = rows.either("qx", "mx", "deaths").equals("qx")
                ? sorted.upTo("qx", 1)
                : DeathRates.probabilities(rows.sex(settings), MortalityColumns.rates(sorted));
        double[] qx = Arrays.copyOf(given, Math.min(given.length, settings.integer("last-age", 0, Cell.MAX_AGE) + 1));
        if (!HeligmanPollard.canFit(qx)) {
            throw rows.invalid(Message.of("calc.few-ages", HeligmanPollard.LEAST_AGES));
        }
        HeligmanPollard.LawFit fit = HeligmanPollard.fit(
                qx,
                settings.choice(
                        "law", HeligmanPollard.Law.values(), law -> law.name().toLowerCase(Locale.ROOT)));
        HeligmanPollard curve = fit.curve();
        if (settings.choice("show", "parameters", "fitted").equals("fitted")) {
            for (int age = 0; age < given.length; age++) {
                out.row().put("age", age).put("qx", given[age]).put("fitted", curve.qx(age));
            }
            return;
        }
        out.row()
                .put("loss", fit.loss())
                .put("A", curve.a())
                .put("B", curve.b())
                .put("C", curve.c())
                .put("D", curve.d())
                .put("E", curve.e())
                .put("F", curve.f())
                .put("G", curve.g())
                .put("H", curve.h())
                .put("K", curve.k());
    }
}
