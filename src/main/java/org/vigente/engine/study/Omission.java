package org.vigente.engine.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.setting.SettingKey;

/** A census's {@code omission}: the share of the true population that it missed, as one number or a table. */
public final class Omission {
    private static final double MOST = 0.9;

    public static final SettingKey KEY =
            SettingKey.number("census.omission", -MOST, MOST).orElse(0).orTable();

    private Omission() {}

    /** The factor that corrects each cell, 1 / (1 - omission). A negative omission is an overcount. */
    public static Grid factors(Options census, Regions regions, int openAge) {
        var factors = new Grid(regions.count(), openAge + 1);
        boolean tabled = census.isTable(KEY);
        Arrays.fill(factors.values(), tabled ? 1 : 1 / (1 - census.number(KEY)));
        if (!tabled) {
            return factors;
        }
        DataTable table = census.table(KEY).require("omission");
        var ages = new AgeGroups(table);
        List<Group> rows = new ArrayList<>();
        for (int row = 0; row < table.size(); row++) {
            double omission = table.number(row, "omission");
            if (Math.abs(omission) > MOST) {
                throw table.invalid(row, "omission", Message.of("settings.write-omission"));
            }
            int from = ages.isStated(row) ? ages.age(row) : 0;
            int to = Math.min(openAge + 1, ages.isStated(row) ? ages.end(row, true) : openAge + 1);
            int[] members = regions.members(regions.place(table, row, "region"));
            int sex = AgeGroups.sex(table, row);
            if (from < to) {
                rows.add(new Group(members, sex, from, to, 1 / (1 - omission)));
            }
        }
        // A narrower row overrides a wider, wherever it stands in the file.
        rows.sort(Comparator.<Group>comparingInt(row -> -row.regions().length)
                .thenComparingInt(Group::sex)
                .thenComparingInt(row -> row.fromAge() - row.toAge()));
        rows.forEach(row -> row.forEachCell(factors, i -> factors.values()[i] = row.amount()));
        return factors;
    }
}
