package org.vigente.formats.read.cells;

import java.util.Map;
import java.util.Set;

/**
 * A column as its file's metadata describe it.
 *
 * @param header its name in the file, by which options and messages refer to it
 * @param label another name for it, such as a dimension's name beside its identifier, or ""
 * @param labels the label of each code that its cells hold. It may be filled as rows are read, before each is given.
 * @param totals the codes that the metadata declare to be the total of the others
 */
public record DeclaredColumn(
        String header, String label, Purpose purpose, Map<String, String> labels, Set<String> totals) {
    /** What a column is for. */
    public enum Purpose {
        /** The period of each figure. */
        TIME,
        PLACE,
        /** Any other dimension. Sex and age are known by their names or their values. */
        DIMENSION,
        /** The figure. It is empty where there is none. */
        VALUE,
        /** The unit of the figure, such as "Persons", "Thousands" or "Percent". */
        UNIT,
        /** The power of ten by which the figure is multiplied: 3 for thousands. */
        MULTIPLIER,
        /** A flag, a note or an identifier, which never tells rows apart. */
        ATTRIBUTE,
        /** A variable of microdata, whose name is read as a header would be. */
        FIELD
    }

    public static DeclaredColumn of(String header, Purpose purpose) {
        return new DeclaredColumn(header, "", purpose, Map.of(), Set.of());
    }
}
