package org.vigente.cli.calc;

import java.util.List;
import org.vigente.engine.demography.migration.OutMigrationRates;

final class OutMigrationCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "out-migration-rates",
                "Yearly rates of leaving a region, by age at the move",
                "age (single, at the census), migrants, population",
                List.of(),
                List.of(new Option("interval", "5", "the years that the census question looks back")));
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
