package org.vigente.cli.calc.population;

import java.util.Arrays;
import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.curve.WhittakerHenderson;

public final class WhittakerHendersonCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "whittaker-henderson",
                List.of(),
                List.of(
                        new Option("lambda", "", Message.of("calc.option.lambda")),
                        new Option("order", "2", Message.of("calc.option.order")),
                        new Option("column", "", Message.of("calc.option.value-column"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.evenSteps("age");
        String column = settings.has("column") ? settings.text("column") : rows.either("value", "y");
        double[] values = sorted.numbers(column);
        double[] weights = rows.has("weight")
                ? sorted.counts("weight")
                : Arrays.stream(values).map(unused -> 1).toArray();
        double[] smoothed = WhittakerHenderson.smooth(
                values, weights, settings.integer("order", 1, 6), settings.number("lambda", 0, 1e12));
        int[] ages = sorted.ages();
        for (int i = 0; i < ages.length; i++) {
            out.row().put("age", ages[i]).put(column, values[i]).put("smoothed", smoothed[i]);
        }
    }
}
