package org.vigente.engine.result;

import java.util.List;
import java.util.Locale;
import org.vigente.engine.demography.Sex;

/** One row of a block. Asking for a column that its table lacks is a defect, and fails. */
public record TableRow(ResultBlock block, int index) {

    public String label(Dimension dimension) {
        List<List<String>> labels = block.labels();
        int axis = block.table().axis(dimension);
        int rest = index;
        for (int later = labels.size() - 1; later > axis; later--) {
            rest /= labels.get(later).size();
        }
        return labels.get(axis).get(rest % labels.get(axis).size());
    }

    /** NaN where the figure is missing or withheld. */
    public double figure(Measure measure) {
        return block.figure(block.table().position(measure), index);
    }

    public boolean has(Measure measure) {
        return !Double.isNaN(figure(measure));
    }

    public String scenario() {
        return label(Dimension.SCENARIO);
    }

    public String region() {
        return label(Dimension.REGION);
    }

    public int year() {
        return Integer.parseInt(label(Dimension.YEAR));
    }

    /** From 1 to 12. */
    public int month() {
        return Integer.parseInt(label(Dimension.MONTH));
    }

    public Sex sex() {
        return Sex.valueOf(label(Dimension.SEX).toUpperCase(Locale.ROOT));
    }

    /** The lowest age of its group. */
    public int age() {
        return Integer.parseInt(label(Dimension.AGE));
    }

    public String component() {
        return label(Dimension.COMPONENT);
    }

    public String indicator() {
        return label(Dimension.INDICATOR);
    }

    public Status status() {
        return Status.valueOf(label(Dimension.STATUS).toUpperCase(Locale.ROOT));
    }

    /** False in a table with no status, any of whose rows may be of an observed year. */
    public boolean isProjected() {
        return block.table().has(Dimension.STATUS) && label(Dimension.STATUS).equals(Status.PROJECTION.label());
    }
}
