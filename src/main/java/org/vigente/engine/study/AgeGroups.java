package org.vigente.engine.study;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.observation.Cell;

/** The age groups of a table, known from the ages that its rows have: each runs up to the next. */
public final class AgeGroups {
    private final DataTable table;
    private final int[] lowerBounds;

    public AgeGroups(DataTable table) {
        this(table, row -> true);
    }

    public AgeGroups(DataTable table, IntPredicate used) {
        this.table = table;
        var bounds = new BitSet();
        for (int row = 0; row < table.size(); row++) {
            if (used.test(row) && isStated(row)) {
                bounds.set(age(row));
            }
        }
        lowerBounds = bounds.stream().toArray();
    }

    /** A row's sex, or {@link Group#BOTH_SEXES} where it has none. */
    public static int sex(DataTable table, int row) {
        String sex = table.has("sex") ? table.text(row, "sex") : "";
        return switch (sex) {
            case "female" -> Sex.FEMALE.ordinal();
            case "male" -> Sex.MALE.ordinal();
            case "", "both", "unknown" -> Group.BOTH_SEXES;
            default -> throw table.invalid(row, "sex", Message.of("settings.write-sex"));
        };
    }

    public int[] lowerBounds() {
        return lowerBounds.clone();
    }

    public boolean isStated(int row) {
        return table.has("age") && !Regions.isUnknown(table.text(row, "age"));
    }

    public int age(int row) {
        int age = table.integer(row, "age");
        if (age < 0 || age > Cell.MAX_AGE) {
            throw table.invalid(row, "age", Message.of("settings.write-age", Cell.MAX_AGE));
        }
        return age;
    }

    public int index(int row) {
        return Arrays.binarySearch(lowerBounds, age(row));
    }

    /** Whether the table is by single year of age, in which case a missing age is an age with nothing to report. */
    public boolean isSingle() {
        int single = 0;
        for (int i = 1; i < lowerBounds.length; i++) {
            single += lowerBounds[i] - lowerBounds[i - 1] == 1 ? 1 : 0;
        }
        return 2 * single > lowerBounds.length;
    }

    /**
     * The age after a row's group.
     *
     * @param lastIsOpen whether the highest group has no end, as in a population; otherwise it is as wide as the one
     *     before, as in fertility rates
     */
    public int end(int row, boolean lastIsOpen) {
        int index = index(row);
        int age = lowerBounds[index];
        boolean last = index == lowerBounds.length - 1;
        if (last && lastIsOpen) {
            return Cell.MAX_AGE + 1;
        }
        if (table.has("age_span") && !table.isEmpty(row, "age_span")) {
            return age + Math.max(1, table.integer(row, "age_span"));
        }
        if (isSingle() || lowerBounds.length == 1) {
            return age + 1;
        }
        return last ? 2 * age - lowerBounds[index - 1] : lowerBounds[index + 1];
    }
}
