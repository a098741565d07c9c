package org.vigente.cli.calc.population;

import java.util.Arrays;
import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.base.AgeSplit;

public final class SpragueCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description("sprague", List.of(), List.of(Option.COUNT_COLUMN));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        String column = settings.text("column");
        double[] single = AgeSplit.sprague(rows.steps("age", 0, 5).counts(column));
        if (Arrays.stream(single).anyMatch(count -> count < 0)) {
            out.warn(Message.of("calc.negative-ages"));
        }
        out.byAge(column, single);
    }
}
