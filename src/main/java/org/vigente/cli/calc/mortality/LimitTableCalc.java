package org.vigente.cli.calc.mortality;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.LimitTable;
import org.vigente.engine.demography.mortality.MortalitySplit;
import org.vigente.engine.demography.mortality.StandardMortality;

public final class LimitTableCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "limit-table",
                List.of(),
                List.of(
                        new Option("e0", "", Message.of("calc.option.e0")),
                        new Option("limit-e0", "92", Message.of("calc.option.limit")),
                        Option.SEX,
                        Option.OPEN_AGE));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.ageGroups();
        Sex sex = rows.sex(settings);
        int openAge = settings.openAge();
        double[] base = MortalitySplit.ofRates(sex, sorted.ages(), MortalityColumns.rates(sorted), openAge);
        double[] limit = rows.has("limit_mx")
                ? MortalitySplit.ofRates(sex, sorted.ages(), sorted.counts("limit_mx"), openAge)
                : StandardMortality.rates(sex, settings.number("limit-e0", 15, 115), openAge);
        LimitTable.InterpolatedTable result = new LimitTable(sex, base, limit).at(settings.number("e0", 15, 115));
        if (result.extrapolated()) {
            out.warn(Message.of("calc.rates-scaled"));
        }
        MortalityColumns.print(result.table(), out);
    }
}
