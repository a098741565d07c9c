package org.vigente.cli.calc.population;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.base.AgeSmoothing;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.study.Smoothing;

public final class MovingMeanCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "moving-mean",
                List.of(),
                List.of(
                        new Option("window", Smoothing.AGES, Message.of("calc.option.ages-window")),
                        new Option("first-age", Smoothing.FROM, Message.of("calc.option.first-smoothed")),
                        new Option("last-age", Smoothing.TO, Message.of("calc.option.last-smoothed")),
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
                        settings.integer("first-age", 0, Cell.MAX_AGE),
                        settings.integer("last-age", 0, Cell.MAX_AGE)));
    }
}
