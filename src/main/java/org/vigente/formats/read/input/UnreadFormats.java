package org.vigente.formats.read.input;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.vigente.engine.core.BadInputException;
import org.vigente.formats.read.cells.InputFile;

/** Formats that no table is read from, known by their first bytes so that a refusal can name them. */
final class UnreadFormats {
    private static final List<Signature> SIGNATURES = List.of(
            new Signature("PAR1\\x15", "Parquet", Way.EXPORT),
            new Signature("ARROW1|FEA1\\x00", "Arrow (Feather)", Way.EXPORT),
            new Signature("<stata_dta>|[\\x6E-\\x73][\\x01\\x02]\\x01", "Stata", Way.EXPORT),
            new Signature("\\x00{12}\\xC2\\xEA\\x81\\x60|HEADER RECORD\\*{7}LIB", "SAS", Way.EXPORT),
            new Signature(".{0,80}ASCII SPSS PORT FILE", "SPSS portable (.por)", Way.EXPORT),
            new Signature("RD[AX][23]\n|X\n\\x00{3}[\\x02\\x03]", "R (.rds, .RData)", Way.EXPORT),
            new Signature("SQLite format 3\\x00", "SQLite", Way.EXPORT),
            new Signature("\\x00\\x01\\x00\\x00Standard (Jet|ACE)", "Microsoft Access", Way.EXPORT),
            new Signature("\\x89HDF|CDF[\\x01\\x02]", "HDF5 (NetCDF)", Way.EXPORT),
            new Signature("[\\x04\\x8C].[\\x01-\\x0C][\\x01-\\x1F].{8}\\x00\\x00", "dBase 7", Way.EXPORT),
            new Signature("%PDF-", "PDF", Way.DOWNLOAD),
            new Signature("\\x89PNG", "PNG", Way.DOWNLOAD),
            new Signature("\\xFF\\xD8\\xFF", "JPEG", Way.DOWNLOAD),
            new Signature("\\{\\\\rtf", "RTF", Way.DOWNLOAD),
            new Signature("\\W{0,8}<.*sdmx\\.org/resources", "SDMX-ML", Way.DOWNLOAD),
            new Signature("\\W{0,8}\\{.*(\"dataSets\"|sdmx-json)", "SDMX-JSON", Way.DOWNLOAD),
            new Signature("(\\xEF\\xBB\\xBF)?\\s*(\\[\\s*)?\\{\\s*\"[^\"]*\"\\s*:", "JSON", Way.DOWNLOAD),
            new Signature("7z\\xBC\\xAF", "7-Zip", Way.UNPACK),
            new Signature("Rar!\\x1A", "RAR", Way.UNPACK),
            new Signature("BZh[1-9]1AY", "bzip2", Way.UNPACK),
            new Signature("\\xFD7zXZ", "xz", Way.UNPACK),
            new Signature("\\x28\\xB5\\x2F\\xFD", "Zstandard", Way.UNPACK),
            new Signature(".{257}ustar[\\x00 ]", "tar", Way.UNPACK));

    /** Documents that are zip archives, by a file that each holds. */
    private static final Map<String, String> ZIPPED = Map.of(
            "META-INF/manifest.xml", "OpenDocument (.ods)",
            "xl/workbook.bin", "Excel binary (.xlsb)",
            "word/document.xml", "Word",
            "Index/Document.iwa", "Apple Numbers");

    /** What the user can do instead. */
    private enum Way {
        EXPORT,
        DOWNLOAD,
        UNPACK
    }

    private record Signature(Pattern start, String name, Way way) {
        Signature(String start, String name, Way way) {
            this(Pattern.compile(start, Pattern.DOTALL), name, way);
        }
    }

    private UnreadFormats() {}

    static void refuse(InputFile file) throws IOException {
        String start = file.start(2048);
        for (Signature signature : SIGNATURES) {
            if (signature.start().matcher(start).lookingAt()) {
                throw refusal(file, signature.name(), signature.way());
            }
        }
    }

    static void refuseZipped(InputFile file, List<String> entries) {
        for (String entry : entries) {
            String name = ZIPPED.get(entry);
            if (name != null) {
                throw refusal(file, name, Way.EXPORT);
            }
        }
    }

    private static BadInputException refusal(InputFile file, String name, Way way) {
        return BadInputException.of("format.unread-" + way.name().toLowerCase(Locale.ROOT), file.name(), name);
    }
}
