package org.vigente.cli.calc.mortality;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.StandardMortality;

public final class StandardMortalityCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description("standard-mortality", List.of(), List.of(Option.SEX, Option.OPEN_AGE));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Sex sex = rows.sex(settings);
        for (Rows level : rows.split(List.of("e0"))) {
            double expectancy = level.number(0, "e0");
            if (expectancy < 15 || expectancy > 115) {
                throw level.invalid(0, "e0", Message.of("calc.write-e0"));
            }
            out.begin(level);
            MortalityColumns.print(
                    LifeTable.complete(sex, StandardMortality.rates(sex, expectancy, settings.openAge())), out);
        }
    }
}
