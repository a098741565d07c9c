package org.vigente.cli.calc;

import java.util.List;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.StandardMortality;

final class StandardMortalityCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "standard-mortality",
                "The standard life table for a life expectancy",
                "e0",
                List.of(),
                List.of(Option.SEX, Option.OPEN_AGE));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Sex sex = rows.sex(settings);
        for (Rows level : rows.split(List.of("e0"))) {
            double expectancy = level.number(0, "e0");
            if (expectancy < 15 || expectancy > 115) {
                throw level.invalid(0, "e0", "Write a life expectancy from 15 to 115.");
            }
            out.begin(level);
            MortalityColumns.print(
                    LifeTable.complete(sex, StandardMortality.rates(sex, expectancy, settings.openAge())), out);
        }
    }
}
