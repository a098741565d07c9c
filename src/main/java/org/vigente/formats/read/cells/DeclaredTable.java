package org.vigente.formats.read.cells;

import java.util.List;

/**
 * A table as its file's metadata describe it.
 *
 * @param titles its title, contents and unit, in words; they may say what is counted, in which year, and in thousands
 */
public record DeclaredTable(List<DeclaredColumn> columns, List<String> titles) {
    public DeclaredTable {
        columns = List.copyOf(columns);
        titles = List.copyOf(titles);
    }
}
