package org.vigente.engine.stage.calibration.undercount;

import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.stage.calibration.national.GroupedSeries;
import org.vigente.engine.stage.calibration.national.MethodFindings;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/** Birth omission or death completeness as the study states it: one number, or a table. */
final class GivenUndercount implements Undercount {
    static final String OMISSION = "omission";
    static final String COMPLETENESS = "completeness";
    private static final double MOST = 0.9;

    static final SettingKey OMITTED =
            SettingKey.number("birth-omission.given.omission", 0, MOST).orTable();
    static final SettingKey COMPLETE =
            SettingKey.number("death-completeness.given.completeness", 0.1, 1).orTable();
    static final SettingKey FILE = SettingKey.table("corrections.given.file");

    private final String key;
    private final GroupedSeries schedule;

    /** {@code key} names both the setting and the table's column. */
    GivenUndercount(Options options, Study study, String key) {
        this.key = key;
        boolean omission = key.equals(OMISSION);
        double least = (omission ? OMITTED : COMPLETE).least();
        double most = (omission ? OMITTED : COMPLETE).most();
        String example = omission ? "0.015" : "0.85";
        if (options.has(FILE) == options.has(key)) {
            throw options.invalid(key, Message.of("stage.share-or-file", key, example));
        }
        if (options.has(FILE) || options.isTable(key)) {
            // As they are typed: a table's decimal mark does not follow the reader's language.
            Message fix = Message.of("stage.write-share", String.valueOf(least), String.valueOf(most), example);
            DataTable table = options.table(options.has(FILE) ? "file" : key);
            schedule = GroupedSeries.read(study, table, key, least, most, fix);
        } else {
            schedule = new GroupedSeries(study);
            schedule.put(schedule.from(0), 0, options.number(key, least, most));
        }
    }

    @Override
    public Missed estimate(UndercountInputs inputs, MethodFindings findings) {
        return new Missed(this::missed, 0);
    }

    private Grid missed(int year) {
        Grid grid = schedule.grid(year);
        double[] values = grid.values();
        for (int i = 0; key.equals(COMPLETENESS) && i < values.length; i++) {
            values[i] = values[i] == 0 ? 0 : 1 - values[i];
        }
        return grid;
    }
}
