package org.vigente.engine.stage.calibration.undercount;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.fertility.ParityRatio;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.stage.calibration.national.GroupedSeries;
import org.vigente.engine.stage.calibration.national.MethodFindings;
import org.vigente.engine.stage.calibration.national.NationalCensus;
import org.vigente.engine.stage.calibration.national.NationalEvents;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/** Birth omission by {@link ParityRatio}: the births that women's parities imply, against those registered. */
final class BrassParities implements Undercount {
    private static final int FIRST_AGE = 15;
    private static final int WIDTH = 5;
    private static final int GROUPS = 7;
    private static final int END_AGE = FIRST_AGE + WIDTH * GROUPS;

    private static final SettingKey FILE =
            SettingKey.table("birth-omission.brass-pf.file").required();
    private static final SettingKey YEAR = SettingKey.integer("birth-omission.brass-pf.year", 1500, 2500);
    private static final SettingKey VARIANT = SettingKey.choice(
                    "birth-omission.brass-pf.variant", "brass", "coale-trussell", "coale-trussell-shifted")
            .orElse("");
    static final List<SettingKey> KEYS = List.of(FILE, YEAR, VARIANT);

    private final int year;
    private final double[] parity;
    private final double[] women;
    private final double @Nullable [] reported;
    private final ParityRatio.ParityVariant variant;

    BrassParities(Options options, Study study) {
        DataTable table = options.table(FILE).require("age", "parity");
        year = options.integer(YEAR.orElse(study.timeline().baseYear()));
        parity = column(table, "parity", 20);
        reported = table.has("asfr") ? column(table, "asfr", 1) : null;
        String usual = reported == null ? "coale-trussell" : "coale-trussell-shifted";
        String chosen = options.choice(VARIANT.orElse(usual));
        variant = ParityRatio.ParityVariant.valueOf(
                chosen.toUpperCase(Locale.ROOT).replace('-', '_'));
        women = table.has("women")
                ? column(table, "women", 1e10)
                : NationalCensus.allOf(study).stream()
                        .filter(census ->
                                census.date().getYear() == year && census.bySex() && census.fiveYearLimit() >= END_AGE)
                        .map(census -> Arrays.copyOfRange(
                                census.grouped(Sex.FEMALE.ordinal(), END_AGE), FIRST_AGE / WIDTH, END_AGE / WIDTH))
                        .findFirst()
                        .orElseThrow(() ->
                                options.invalid("year", Message.of("stage.no-census-of-women", year, table.file())));
    }

    @Override
    public Missed estimate(UndercountInputs inputs, MethodFindings findings) {
        var schedule = new GroupedSeries(inputs.study());
        ObservedYear births = inputs.evidence()
                .year(Flow.BIRTHS, year)
                .filter(ObservedYear::seesAll)
                .orElse(null);
        double[] rates = births == null
                ? null
                : reported != null
                        ? reported
                        : registeredRates(births, inputs.study().ages());
        ParityRatio ratio = rates == null ? null : new ParityRatio(parity, rates, variant);
        if (births == null || ratio == null || !ratio.usable()) {
            findings.warn("omission-unknown", Message.of("stage.parities-lack-data", year));
            return new Missed(schedule::grid, 0);
        }
        double implied = 0;
        for (int i = 0; i < GROUPS; i++) {
            implied += ratio.adjustedRates()[i] * women[i];
        }
        double complete = NationalEvents.total(births) / implied;
        double[] ratios = ratio.ratios();
        double low = 1 - complete * ratio.correction() / Math.min(ratios[1], ratios[2]);
        double high = 1 - complete * ratio.correction() / Math.max(ratios[1], ratios[2]);
        boolean usable = complete <= 1 && 1 - complete <= MOST_MISSED;
        if (implied > 0) {
            findings.record("measured_omission", year, 1 - complete, low, high, usable);
        }
        if (!usable) {
            findings.warn("omission-unknown", Message.of("stage.parities-imply", MethodFindings.percent(1 - complete)));
            return new Missed(schedule::grid, 0);
        }
        if (ratios[4] > 1.1 * ratio.correction()) {
            findings.warn(
                    "fertility-falling", Message.of("stage.fertility-falling", MethodFindings.percent(1 - complete)));
        }
        schedule.put(schedule.from(0), year, 1 - complete);
        return new Missed(schedule::grid, (high - low) / 2 / complete);
    }

    /** The few births outside ages 15-49 go to the nearest group. */
    private double @Nullable [] registeredRates(ObservedYear births, int ages) {
        double[][] shape = NationalEvents.shape(births, ages).orElse(null);
        if (shape == null) {
            return null;
        }
        var rates = new double[GROUPS];
        for (int age = 0; age < ages; age++) {
            int group = Math.max(0, Math.min(GROUPS - 1, (age - FIRST_AGE) / WIDTH));
            rates[group] += women[group] > 0
                    ? NationalEvents.total(births) * (shape[0][age] + shape[1][age]) / women[group]
                    : 0;
        }
        return rates;
    }

    private static double[] column(DataTable table, String name, double most) {
        var values = new double[GROUPS];
        var seen = new boolean[GROUPS];
        for (int row = 0; row < table.size(); row++) {
            int age = table.integer(row, "age");
            int group = (age - FIRST_AGE) / WIDTH;
            if (age < FIRST_AGE || age >= END_AGE || age % WIDTH != 0 || seen[group]) {
                throw table.invalid(row, "age", Message.of("stage.write-parity-ages"));
            }
            seen[group] = true;
            values[group] = table.number(row, name);
            if (values[group] < 0 || values[group] > most) {
                throw table.invalid(row, name, Message.of("stage.write-number", (long) most));
            }
        }
        if (table.size() != GROUPS) {
            throw BadInputException.of("stage.needs-parity-ages", table.file());
        }
        return values;
    }
}
