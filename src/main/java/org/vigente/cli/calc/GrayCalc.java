package org.vigente.cli.calc;

import java.util.List;
import org.vigente.engine.demography.base.GrayCorrection;

final class GrayCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "gray",
                "Counts with age heaping removed by Gray's method",
                "age (single), population",
                List.of(),
                List.of(new Option("order", "2", "1 for 21 weights, 2 for 31"), Option.COUNT_COLUMN));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        String column = settings.text("column");
        out.byAge(
                column, GrayCorrection.keepingTotal(rows.singleAges().counts(column), settings.integer("order", 1, 2)));
    }
}
