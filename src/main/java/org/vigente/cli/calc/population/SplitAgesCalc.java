package org.vigente.cli.calc.population;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.demography.base.AgeSplit;

public final class SplitAgesCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description("split-ages", List.of(), List.of(Option.OPEN_AGE, Option.COUNT_COLUMN));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.ageGroups();
        String column = settings.text("column");
        out.byAge(column, AgeSplit.toSingleAges(sorted.ages(), sorted.counts(column), settings.openAge()));
    }
}
