package org.vigente.engine.method.fertility;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.vigente.engine.core.Message;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Options;

/** Boys per girl by year: a number or a table, beside any fertility method. */
public final class SexRatioAtBirth {

    public static final SettingKey KEY = SettingKey.number("fertility.sex-ratio-at-birth", 0.5, 2)
            .orElse(1.05)
            .orTable();

    private SexRatioAtBirth() {}

    public static IntToDoubleFunction of(Options fertility) {
        if (!fertility.isTable(KEY)) {
            double ratio = fertility.number(KEY);
            return year -> ratio;
        }
        DataTable table = fertility.table(KEY).require("year");
        List<String> others =
                table.columns().stream().filter(name -> !name.equals("year")).toList();
        String column = others.size() == 1 ? others.get(0) : table.has("srb") ? "srb" : "sex_ratio_at_birth";
        NavigableMap<Integer, Double> ratios = new TreeMap<>();
        for (int row = 0; row < table.size(); row++) {
            double ratio = table.number(row, column);
            if (ratio < KEY.least() || ratio > KEY.most()) {
                throw table.invalid(row, column, Message.of("method.write-sex-ratio"));
            }
            if (ratios.put(table.integer(row, "year"), ratio) != null) {
                throw table.invalid(row, "year", Message.of("method.same-year"));
            }
        }
        if (ratios.isEmpty()) {
            throw fertility.invalid(KEY.name(), Message.of("method.no-rows", table.file()));
        }
        return year -> {
            Map.Entry<Integer, Double> latest = ratios.floorEntry(year);
            return (latest != null ? latest : ratios.firstEntry()).getValue();
        };
    }
}
