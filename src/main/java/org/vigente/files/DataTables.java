package org.vigente.files;

import java.nio.file.Path;
import org.vigente.files.table.TidyTable;
import org.vigente.observation.BadInputException;
import org.vigente.study.DataTable;

/** Reads the tables that a study names: its base, its given assumptions, its censuses. */
public final class DataTables {
    private DataTables() {}

    /** The table in canonical form. Messages call the file by its display name. */
    public static DataTable read(Path file, String displayName, ReadOptions options) {
        var table = new TidyTable(file, displayName, options.where());
        var rows = new DataTable.Builder(displayName, table.columns());
        table.forEach(rows::add);
        DataTable read = rows.build();
        if (read.size() == 0) {
            throw new BadInputException(
                    displayName + " has no rows to use. Check the file, and any 'where' beside it.");
        }
        return read;
    }
}
