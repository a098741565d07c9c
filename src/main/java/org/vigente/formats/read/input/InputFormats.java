package org.vigente.formats.read.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.vigente.engine.core.BadInputException;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.cells.InputFormat;
import org.vigente.formats.read.cells.SheetFormat;
import org.vigente.formats.read.declared.EurostatTsvFormat;
import org.vigente.formats.read.declared.HeadedFormat;
import org.vigente.formats.read.declared.JsonStatFormat;
import org.vigente.formats.read.declared.PxFormat;
import org.vigente.formats.read.declared.SdmxCsvFormat;
import org.vigente.formats.read.declared.StatCanFormat;
import org.vigente.formats.read.microdata.DbfFormat;
import org.vigente.formats.read.microdata.SavFormat;

/** The formats that tables are read from. */
public final class InputFormats {
    /** The formats that are known by their headers, and so may also have been saved as a workbook. */
    private static final List<HeadedFormat> HEADED =
            List.of(new SdmxCsvFormat(), new EurostatTsvFormat(), new StatCanFormat());

    /** The formats that say what their columns are. Each is known by its content. */
    private static final List<InputFormat> DECLARED = Stream.<InputFormat>concat(
                    Stream.of(new SavFormat(), new DbfFormat(), new JsonStatFormat(), new PxFormat()), HEADED.stream())
            .toList();

    /** The first that recognises a file reads it. What none recognises is plain text. */
    private static final List<InputFormat> ALL = within(2);

    private InputFormats() {}

    /** Opens a file by its content, whatever its extension. */
    public static CellGrid open(InputFile file) {
        return open(file, ALL);
    }

    /** Whether a name ends as a table's file may. */
    public static boolean namesTable(String name) {
        String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        return name.lastIndexOf('.') > 0
                && Stream.concat(ALL.stream(), Stream.of(SheetFormat.TEXT))
                        .anyMatch(format -> format.extensions().contains(extension));
    }

    /** The same, but for .json and .txt, in which events and mappings are written too. */
    public static boolean namesOnlyTable(String name) {
        return namesTable(name) && !name.matches("(?is).*\\.(json|txt)");
    }

    /** Whether a file's content declares it to be a table. */
    public static boolean declaresTable(Path path) throws IOException {
        return recognising(new InputFile(path, path.toString(), null, null, List.of()), DECLARED)
                .isPresent();
    }

    /** All the formats, with archives that may lie this deep in one another. */
    private static List<InputFormat> within(int archives) {
        List<InputFormat> formats = new ArrayList<>();
        List<InputFormat> inner = archives == 0 ? List.of() : within(archives - 1);
        formats.add(new ArchiveFormat(InputFormats::namesTable, file -> {
            if (inner.isEmpty()) {
                throw BadInputException.of("format.compressed", file.name());
            }
            return open(file, inner);
        }));
        formats.addAll(List.of(SheetFormat.XLSX, SheetFormat.XLS));
        formats.addAll(DECLARED);
        return List.copyOf(formats);
    }

    private static CellGrid open(InputFile file, List<InputFormat> formats) {
        InputFile.require(file.path());
        try {
            if (file.start(1).isEmpty()) {
                throw BadInputException.of("format.empty", file.name());
            }
            Optional<InputFormat> format = recognising(file, formats);
            if (format.isEmpty()) {
                UnreadFormats.refuse(file);
            }
            CellGrid grid = format.orElse(SheetFormat.TEXT).open(file);
            boolean workbook = format.filter(SheetFormat.class::isInstance).isPresent();
            return workbook ? HeadedFormat.inWorkbook(file, grid, HEADED) : grid;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<InputFormat> recognising(InputFile file, List<InputFormat> formats) throws IOException {
        for (InputFormat format : formats) {
            if (format.recognises(file)) {
                return Optional.of(format);
            }
        }
        return Optional.empty();
    }
}
