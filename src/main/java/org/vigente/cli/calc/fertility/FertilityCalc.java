package org.vigente.cli.calc.fertility;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.fertility.FertilitySchedule;

public final class FertilityCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description("fertility", List.of(), List.of());
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.evenSteps("age");
        int[] ages = sorted.ages();
        if (ages.length < 2) {
            throw rows.invalid(Message.of("calc.one-row"));
        }
        int width = ages[1] - ages[0];
        double[] rates = sorted.upTo("asfr", 1);
        out.row().put("tfr", width * Sums.of(rates)).put("mean_age", FertilitySchedule.meanAge(rates, ages[0], width));
    }
}
