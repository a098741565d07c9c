package org.vigente.formats.write.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;

/** The last year of each age group in a block, which its tidy rows leave to the next group's start. */
public final class AgeLabels {
    public static final int OPEN = -1;

    private AgeLabels() {}

    /** The oldest group is open, except among mothers. */
    public static Map<String, Integer> lastYears(ResultBlock block) {
        Map<String, Integer> last = new HashMap<>();
        List<String> ages = block.table().has(Dimension.AGE) ? block.labels(Dimension.AGE) : List.of();
        int width = 1;
        for (int i = 0; i < ages.size(); i++) {
            int age = Integer.parseInt(ages.get(i));
            boolean oldest = i + 1 == ages.size();
            width = oldest ? width : Integer.parseInt(ages.get(i + 1)) - age;
            last.put(ages.get(i), oldest && block.table() != ResultTable.FERTILITY_RATES ? OPEN : age + width - 1);
        }
        return last;
    }

    /** As people write it: 7, 5-9 or 100+. */
    public static String name(int first, int last) {
        return first + (last == OPEN ? "+" : last > first ? "-" + last : "");
    }
}
