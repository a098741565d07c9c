package org.vigente.cli.calc;

import java.util.List;
import org.vigente.engine.demography.base.AgeSmoothing;

final class MovingMeanCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "moving-mean",
                "Counts smoothed over a range of ages, keeping their total",
                "age (single), population",
                List.of(),
                List.of(
                        new Option("window", "5", "the ages in each mean"),
                        new Option("first-age", "30", "the first age smoothed"),
                        new Option("last-age", "90", "the last age smoothed"),
                        Option.COUNT_COLUMN));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        String column = settings.text("column");
        out.byAge(
                column,
                AgeSmoothing.movingMean(
                        rows.singleAges().counts(column),
                        settings.integer("window", 1, 25),
                        settings.integer("first-age", 0, Rows.OLDEST_AGE),
                        settings.integer("last-age", 0, Rows.OLDEST_AGE)));
    }
}
