package org.vigente.engine.method.mortality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.mortality.ModelLifeTables;
import org.vigente.engine.demography.mortality.StandardMortality;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.AgeGroups;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Options;

/** The life table that mortality heads for: one of a study's model tables, or else the standard pattern. */
final class LimitTables {
    private static final String LEVEL = "e0_level";

    /** The family of a table that names none. A file's name is outside the study's digest, so no result may hold it. */
    private static final String UNNAMED = "unnamed";

    static final SettingKey FILE = SettingKey.table("mortality.logistic.limit-tables");
    static final SettingKey FAMILY = SettingKey.text("mortality.logistic.limit-family");
    static final SettingKey EXPECTANCY =
            SettingKey.bySex("mortality.logistic.limit-e0", 50, 110).orElse(100);

    private final double[] expectancy;
    private final int openAge;
    private final List<ModelLifeTables> bySex = new ArrayList<>();
    private final Optional<String> family;

    LimitTables(Options options, int openAge) {
        this.openAge = openAge;
        expectancy = options.bySex(EXPECTANCY);
        family = options.has(FAMILY) ? Optional.of(options.text(FAMILY)) : Optional.empty();
        if (!options.has(FILE)) {
            if (family.isPresent()) {
                throw options.invalid(FAMILY.name(), Message.of("method.family-needs-file", FILE.name()));
            }
            return;
        }
        DataTable table = options.table(FILE).require("age", "mx");
        for (Sex sex : Sex.values()) {
            var models = new ModelLifeTables(sex, members(table, sex));
            if (family.isPresent()) {
                options.choice(FAMILY.name(), models.families());
            }
            bySex.add(models);
        }
    }

    /** The limit's death rates by single age. Without a stated family, the closest to the observed rates serves. */
    double[] rates(Sex sex, double[] observed, StepNotes notes) {
        if (bySex.isEmpty()) {
            return StandardMortality.rates(sex, expectancy[sex.ordinal()], openAge);
        }
        ModelLifeTables models = bySex.get(sex.ordinal());
        List<ModelLifeTables.Distance> ranking = models.ranking(LifeTable.complete(sex, observed));
        String chosen = family.orElse(ranking.get(0).family());
        for (ModelLifeTables.Distance one : ranking) {
            notes.record(new StepNotes.CalibrationRow(
                    one.family(),
                    "deaths",
                    "limit-table",
                    "distance_" + sex.label(),
                    "latest",
                    one.distance(),
                    one.distance(),
                    one.distance(),
                    one.family().equals(chosen)));
        }
        return models.rates(chosen, expectancy[sex.ordinal()], openAge);
    }

    private static List<ModelLifeTables.Member> members(DataTable table, Sex sex) {
        var ages = new AgeGroups(table);
        Map<List<String>, NavigableMap<Integer, Double>> tables = new LinkedHashMap<>();
        for (int row = 0; row < table.size(); row++) {
            int stated = AgeGroups.sex(table, row);
            if (stated != sex.ordinal() && stated != Group.BOTH_SEXES) {
                continue;
            }
            double rate = table.number(row, "mx");
            if (rate <= 0 || rate > 10) {
                throw table.invalid(row, "mx", Message.of("method.write-positive-mx"));
            }
            List<String> key = List.of(
                    table.has("family") ? table.text(row, "family") : UNNAMED,
                    table.has(LEVEL) ? table.text(row, LEVEL) : "");
            if (tables.computeIfAbsent(key, added -> new TreeMap<>()).put(ages.age(row), rate) != null) {
                throw table.invalid(row, "age", Message.of("method.same-model-cell"));
            }
        }
        if (tables.isEmpty()) {
            throw BadInputException.of("method.no-life-table", table.file(), sex);
        }
        List<ModelLifeTables.Member> members = new ArrayList<>();
        tables.forEach((key, rates) -> {
            double[] mx =
                    rates.values().stream().mapToDouble(Double::doubleValue).toArray();
            int[] bounds = rates.keySet().stream().mapToInt(Integer::intValue).toArray();
            boolean complete = rates.lastKey() == mx.length - 1;
            if (mx.length < 3 || !(complete || Arrays.equals(bounds, LifeTable.abridgedAges(mx.length)))) {
                throw BadInputException.of(
                        "method.life-table-ages",
                        table.file(),
                        sex,
                        String.join(" ", key).strip());
            }
            members.add(new ModelLifeTables.Member(
                    key.get(0), complete ? LifeTable.complete(sex, mx) : LifeTable.abridged(sex, mx)));
        });
        return members;
    }
}
