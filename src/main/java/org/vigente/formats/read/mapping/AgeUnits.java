package org.vigente.formats.read.mapping;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Names;
import org.vigente.engine.study.Options;

/** Ages that a registry gives in several units, named by a second column or by the value's first digit. */
public final class AgeUnits {
    private static final List<String> UNITS =
            List.of("years", "hundred-plus-years", "months", "days", "under-one", "unknown");

    private final @Nullable String column;
    private final int width;
    private final Map<String, String> units = new HashMap<>();

    AgeUnits(Options options) {
        options.allow("column", "width", "codes");
        this.column = options.has("column") ? options.text("column") : null;
        this.width = column == null ? options.integer("width", 2, 6) : 0;
        Options codes = options.section("codes");
        codes.keys().forEach(code -> units.put(Names.key(code), codes.choice(code, UNITS)));
    }

    /** The column of units; null when the unit is the first digit of the age. */
    public @Nullable String column() {
        return column;
    }

    /** Completed years, "" for unknown, or null if the unit or the number cannot be read. */
    public @Nullable String years(String age, String unitCell) {
        if (!age.matches("\\d{1,6}") || (column == null && age.length() > width)) {
            return null;
        }
        String padded = "0".repeat(Math.max(0, width - age.length())) + age;
        String unit = units.get(column == null ? padded.substring(0, 1) : Names.key(unitCell));
        int amount = Integer.parseInt(column == null ? padded.substring(1) : age);
        if (unit == null) {
            return null;
        }
        return switch (unit) {
            case "years" -> Integer.toString(amount);
            case "hundred-plus-years" -> Integer.toString(100 + amount);
            case "months" -> Integer.toString(amount / 12);
            case "days" -> Integer.toString(amount / 365);
            case "under-one" -> "0";
            default -> "";
        };
    }
}
