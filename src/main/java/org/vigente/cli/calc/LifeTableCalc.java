package org.vigente.cli.calc;

import java.util.List;
import org.vigente.engine.demography.mortality.InfantRule;
import org.vigente.engine.demography.mortality.LifeTable;

final class LifeTableCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "life-table",
                "A complete or abridged life table",
                "age, mx (or deaths and exposure)",
                List.of(),
                List.of(
                        Option.SEX,
                        new Option("infant-rule", "andreev-kingkade", "or coale-demeny, or coale-demeny-west")));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.ageGroups();
        InfantRule rule = settings.choice("infant-rule", InfantRule.values(), InfantRule::label);
        double[] mx = MortalityColumns.rates(sorted);
        LifeTable table = MortalityColumns.table(rows.sex(settings), sorted.ages(), mx, rule);
        if (table.size() != sorted.size()) {
            out.warn("the ages are neither single nor 0, 1, 5, 10..., so the rates were split into single ages.");
        }
        if (mx[mx.length - 1] == 0) {
            out.warn("nobody dies in the open group, so life expectancy is too high. Run old-age-rates first.");
        }
        MortalityColumns.print(table, out);
    }
}
