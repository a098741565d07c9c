package org.vigente.engine.stage.estimate;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Digest;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.result.Status;
import org.vigente.engine.step.Steps;

/**
 * What one year contributes to the tables.
 *
 * @param key the key of the step that made it
 * @param stock the population on its reference date, if that is published
 * @param accounts its components, by calendar year
 * @param firstOfMonth the population on the first of each month, twelve to a region, where that is published
 */
public record YearOutput(
        int year,
        Digest key,
        @Nullable Stock stock,
        Map<Component, Account> accounts,
        @Nullable RateSummary rates,
        double @Nullable [] firstOfMonth) {

    /**
     * A published population, in the study's age groups.
     *
     * @param arrivedBy the flows since the one before, if there is one
     */
    public record Stock(
            Grid population, Status status, @Nullable Balance arrivedBy) {}

    /** Without rates or components, and with all its change as an adjustment. */
    public YearOutput stockAlone() {
        Stock alone = stock == null || stock.arrivedBy() == null
                ? stock
                : new Stock(
                        stock.population(), stock.status(), stock.arrivedBy().unexplained());
        return new YearOutput(year, Steps.key(key, "stock alone"), alone, Map.of(), null, null);
    }
}
