package org.vigente.cli.calc.migration;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.migration.OutMigrationRates;
import org.vigente.engine.study.SourceUse;

public final class OutMigrationCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "out-migration-rates",
                List.of(),
                List.of(new Option("interval", SourceUse.INTERVAL, Message.of("calc.option.interval"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.singleAges();
        out.byAge(
                "rate",
                OutMigrationRates.fromCensus(
                        sorted.counts("migrants"), sorted.counts("population"), settings.integer("interval", 1, 20)));
    }
}
