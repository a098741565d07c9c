package org.vigente.cli.calc.population;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.base.GrayCorrection;

public final class GrayCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "gray",
                List.of(),
                List.of(new Option("order", "2", Message.of("calc.option.gray-order")), Option.COUNT_COLUMN));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        String column = settings.text("column");
        out.byAge(
                column, GrayCorrection.keepingTotal(rows.singleAges().counts(column), settings.integer("order", 1, 2)));
    }
}
