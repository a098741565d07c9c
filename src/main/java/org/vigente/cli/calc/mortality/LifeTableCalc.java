package org.vigente.cli.calc.mortality;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.mortality.InfantRule;
import org.vigente.engine.demography.mortality.LifeTable;

public final class LifeTableCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "life-table",
                List.of(),
                List.of(Option.SEX, new Option("infant-rule", "andreev-kingkade", Message.of("calc.option.rule"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.ageGroups();
        InfantRule rule = settings.choice("infant-rule", InfantRule.values(), InfantRule::label);
        double[] mx = MortalityColumns.rates(sorted);
        LifeTable table = MortalityColumns.table(rows.sex(settings), sorted.ages(), mx, rule);
        if (table.size() != sorted.size()) {
            out.warn(Message.of("calc.rates-split"));
        }
        if (mx[mx.length - 1] == 0) {
            out.warn(Message.of("calc.no-open-deaths"));
        }
        MortalityColumns.print(table, out);
    }
}
