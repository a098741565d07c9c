package org.vigente.cli.calc.migration;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.migration.MigrationTotal;

public final class ShareTotalCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "share-total", List.of("year"), List.of(new Option("total", "", Message.of("calc.option.total"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.sortedBy("year");
        double[] series = sorted.numbers(rows.either("net_entries", "net_migrants"));
        double[] shared = MigrationTotal.shareAmongYears(settings.number("total", -1e10, 1e10), series);
        for (int i = 0; i < shared.length; i++) {
            out.row().put("year", sorted.text(i, "year")).put("net_migrants", shared[i]);
        }
    }
}
