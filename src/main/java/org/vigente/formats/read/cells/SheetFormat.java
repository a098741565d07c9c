package org.vigente.formats.read.cells;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.vigente.engine.core.Message;

/** The formats in which tables are laid out for people, so that their headers must be searched for. */
public enum SheetFormat implements InputFormat {
    XLSX("PK\3\4", "xlsx"),
    XLS("\320\317\21\340", "xls"),
    TEXT("", "csv", "tsv", "txt");

    private final String signature;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> extensions;

    SheetFormat(String signature, String... extensions) {
        this.signature = signature;
        this.extensions = List.of(extensions);
    }

    @Override
    public List<String> extensions() {
        return extensions;
    }

    @Override
    public boolean recognises(InputFile file) throws IOException {
        return file.start(signature.length()).equals(signature);
    }

    /** POI's classes load only for a workbook. */
    @Override
    public CellGrid open(InputFile file) throws IOException {
        return switch (this) {
            case XLSX -> XlsxGrid.open(file.path(), file.name());
            case XLS -> XlsGrid.open(file.path(), file.name());
            case TEXT -> text(file);
        };
    }

    private static CellGrid text(InputFile file) throws IOException {

        CellGrid.requireAtMost(
                file.name(), Files.size(file.path()), CellGrid.MOST_TEXT_BYTES, Message.of("format.text-file"));

        return new TextGrid(file.path(), file.name(), file.charset(), file.separator());
    }
}
