package org.vigente.cli.calc.population;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.base.AgeHeaping;
import org.vigente.engine.observation.Cell;

public final class AgeHeapingCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "age-heaping",
                List.of(),
                List.of(new Option("last-age", "89", Message.of("calc.option.myers-age")), Option.COUNT_COLUMN));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        double[] counts = rows.singleAges().counts(settings.text("column"));
        int lastAge = settings.integer("last-age", 19, Cell.MAX_AGE);
        out.row()
                .put("whipple", AgeHeaping.whipple(counts))
                .put("myers", AgeHeaping.myers(counts, lastAge))
                .put("myers_pasex", AgeHeaping.myersPasex(counts, lastAge));
    }
}
