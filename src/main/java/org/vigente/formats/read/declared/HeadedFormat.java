package org.vigente.formats.read.declared;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.cells.InputFormat;
import org.vigente.formats.read.cells.SheetFormat;

/** A format that is known by its header, in any order and case. People save it as text or as a workbook. */
public abstract class HeadedFormat implements InputFormat {
    private static final int MOST_LINES_ABOVE = 10;
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

    /** The cells may come from {@link InputFile#glimpse}, where a letter with an accent is one or two of any kind. */
    abstract boolean isHeader(List<String> cells);

    /** The separator that the format's publishers use. */
    abstract char separator();

    abstract CellGrid gridOf(HeadedRows rows);

    @Override
    public final boolean recognises(InputFile file) throws IOException {
        return separatorIn(file).isPresent();
    }

    @Override
    public final CellGrid open(InputFile file) throws IOException {
        char found = separatorIn(file).orElseThrow();
        CellGrid text =
                SheetFormat.TEXT.open(new InputFile(file.path(), file.name(), file.encoding(), found, List.of()));
        return gridOf(new HeadedRows(file, text, this::isHeader, found == ',' || found == separator()));
    }

    /** A workbook as the format whose header it starts with, or as it is if it starts with none. */
    public static CellGrid inWorkbook(InputFile file, CellGrid workbook, List<HeadedFormat> formats) {
        for (GridRow row : HeadedRows.first(file, workbook, MOST_LINES_ABOVE + 1)) {
            for (HeadedFormat format : formats) {
                if (format.isHeader(List.of(row.cells()))) {
                    return format.gridOf(new HeadedRows(file, workbook, format::isHeader, true));
                }
            }
        }
        return workbook;
    }

    /** Matches a header's cell, in any case and however its words, given here with spaces, are joined. */
    static Pattern named(String names) {
        return Pattern.compile("(?i)(" + names.replace(" ", "[ _.-]?") + ")");
    }

    static boolean has(List<String> cells, Pattern name) {
        return cells.stream().anyMatch(name.asMatchPredicate());
    }

    private Optional<Character> separatorIn(InputFile file) throws IOException {
        for (String line : file.glimpse().lines().limit(MOST_LINES_ABOVE + 1).toList()) {
            for (char separator : SEPARATORS) {
                if (line.indexOf(separator) >= 0 && isHeader(cellsOf(line, separator))) {
                    return Optional.of(separator);
                }
            }
        }
        return Optional.empty();
    }

    private static List<String> cellsOf(String line, char separator) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int from = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (line.charAt(i) == separator && !quoted)) {
                cells.add(line.substring(from, i).replace("\"", "").strip());
                from = i + 1;
            } else {
                quoted ^= line.charAt(i) == '"';
            }
        }
        return cells;
    }
}
