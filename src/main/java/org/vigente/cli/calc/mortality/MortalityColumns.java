package org.vigente.cli.calc.mortality;

import java.util.Arrays;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.InfantRule;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.MortalitySplit;

/** Death rates as tables give them, and life tables as they are printed. */
public final class MortalityColumns {
    private static final double GREATEST_RATE = 20;

    private MortalityColumns() {}

    /** The column mx, or else deaths over exposure or population. */
    public static double[] rates(Rows rows) {
        if (rows.either("mx", "deaths").equals("mx")) {
            return rows.upTo("mx", GREATEST_RATE);
        }
        String column = rows.either("exposure", "population");
        double[] rates = rows.counts("deaths");
        double[] exposure = rows.counts(column);
        for (int i = 0; i < rates.length; i++) {
            if (exposure[i] == 0) {
                throw rows.invalid(i, column, Message.of("calc.no-exposure"));
            }
            rates[i] /= exposure[i];
        }
        return rates;
    }

    /** A complete or an abridged table, as the ages are; any other grouping is split into single ages. */
    static LifeTable table(Sex sex, int[] ages, double[] mx, InfantRule rule) {
        int openAge = ages[ages.length - 1];
        if (openAge == ages.length - 1) {
            return LifeTable.complete(sex, mx, rule);
        }
        if (Arrays.equals(ages, LifeTable.abridgedAges(ages.length))) {
            return LifeTable.abridged(sex, mx, rule);
        }
        return LifeTable.complete(sex, MortalitySplit.ofRates(sex, ages, mx, openAge), rule);
    }

    static LifeTable table(Sex sex, Rows rows) {
        Rows sorted = rows.ageGroups();
        return table(sex, sorted.ages(), rates(sorted), InfantRule.ANDREEV_KINGKADE);
    }

    static void print(LifeTable table, Sheet out) {
        double[] survival = table.isComplete() ? table.survivalRatios(1) : new double[0];
        for (int row = 0; row < table.size(); row++) {
            Sheet.SheetLine printed = out.row()
                    .put("age", table.age(row))
                    .put("mx", table.mx(row))
                    .put("ax", table.ax(row))
                    .put("qx", table.qx(row))
                    .put("lx", table.lx(row))
                    .put("dx", table.dx(row))
                    .put("person_years", table.personYears(row))
                    .put("person_years_above", table.personYearsAbove(row))
                    .put("ex", table.ex(row));
            printed.put("survival_ratio", table.isComplete() ? survival[row] : Double.NaN);
        }
    }
}
