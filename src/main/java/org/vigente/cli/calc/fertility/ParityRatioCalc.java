package org.vigente.cli.calc.fertility;

import java.util.List;
import java.util.Locale;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.fertility.ParityRatio;

public final class ParityRatioCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "brass-pf", List.of(), List.of(new Option("variant", "brass", Message.of("calc.option.variant"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.steps("age", 15, 5);
        ParityRatio.ParityVariant variant = settings.choice(
                "variant",
                ParityRatio.ParityVariant.values(),
                choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        var ratio = new ParityRatio(sorted.counts("parity"), sorted.upTo("asfr", 1), variant);
        if (!ratio.usable()) {
            throw rows.invalid(Message.of("calc.no-young-mothers"));
        }
        for (int i = 0; i < sorted.size(); i++) {
            out.row()
                    .put("age", sorted.ages()[i])
                    .put("cumulated", ratio.cumulated()[i])
                    .put("ratio", ratio.ratios()[i])
                    .put("adjusted_asfr", ratio.adjustedRates()[i])
                    .put("adjusted_tfr", ratio.adjustedTfr());
        }
    }
}
