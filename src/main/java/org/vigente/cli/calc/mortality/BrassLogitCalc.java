package org.vigente.cli.calc.mortality;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.BrassLogit;
import org.vigente.engine.demography.mortality.InfantRule;
import org.vigente.engine.demography.mortality.LifeTable;

public final class BrassLogitCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description("brass-logit", List.of(), List.of(Option.SEX));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.ageGroups();
        Sex sex = rows.sex(settings);
        LifeTable standard =
                MortalityColumns.table(sex, sorted.ages(), sorted.counts("standard_mx"), InfantRule.ANDREEV_KINGKADE);
        BrassLogit.LogitFit fit = BrassLogit.fit(MortalityColumns.table(sex, rows), standard);
        if (!fit.slopeFitted()) {
            out.warn(Message.of("calc.no-slope"));
        }
        out.row()
                .put("alpha", fit.model().alpha())
                .put("beta", fit.model().beta())
                .put("ages", fit.ages());
    }
}
