package org.vigente.formats.read.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredTable;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.cells.InputFormat;

/** A table inside a .zip or .gz file. It is unpacked to a temporary file, since a table is read more than once. */
final class ArchiveFormat implements InputFormat {
    private static final int MOST_TIMES = 300;

    /** Up to this size, a file may unpack to any number of times its own. */
    private static final long SMALL = 50_000_000;

    /** What offices pack beside a table, and what a Mac adds. */
    private static final Pattern COMPANION = Pattern.compile(
            "(?iu).*(meta_?da[td]|read_?me|l[eé][ea]me|leia-?me|licen[cs]|dicc?ion[aá]rio|dictionary|cat[aá]logo|codebook).*");

    private static final Pattern HIDDEN = Pattern.compile("(.*/)?(__MACOSX/.*|[.~][^/]*)");

    private final Predicate<String> namesTable;
    private final Function<InputFile, CellGrid> opener;

    /** @param opener opens what has been unpacked */
    ArchiveFormat(Predicate<String> namesTable, Function<InputFile, CellGrid> opener) {
        this.namesTable = namesTable;
        this.opener = opener;
    }

    @Override
    public List<String> extensions() {
        return List.of("zip", "gz");
    }

    /** A workbook is a zip archive too, and one that cannot be opened is more often a workbook. */
    @Override
    public boolean recognises(InputFile file) throws IOException {
        String start = file.start(4);
        if (!start.equals("PK\3\4")) {
            return start.startsWith("\37\213") || start.equals("PK\5\6");
        }
        try (ZipFile zip = zip(file)) {
            return zip.stream().noneMatch(entry -> entry.getName().endsWith("workbook.xml"));
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            return file.name().toLowerCase(Locale.ROOT).endsWith(".zip");
        }
    }

    @Override
    public CellGrid open(InputFile file) throws IOException {
        Path unpacked = Files.createTempFile("vigente-", ".unpacked");
        boolean opened = false;
        try {
            String entry = unpack(file, unpacked);
            String name = entry.isEmpty() ? file.name() : file.name() + " (" + entry + ")";
            CellGrid inner =
                    opener.apply(new InputFile(unpacked, name, file.encoding(), file.separator(), file.sheets()));
            opened = true;
            return new UnpackedGrid(inner, unpacked, entry);
        } finally {
            if (!opened) {
                Files.deleteIfExists(unpacked);
            }
        }
    }

    /** Returns the name of the entry, or "" for a .gz file. */
    private String unpack(InputFile file, Path target) throws IOException {
        try {
            if (file.start(2).equals("\37\213")) {
                try (InputStream raw = Files.newInputStream(file.path());
                        var in = new GZIPInputStream(raw, 1 << 16)) {
                    copy(file, in, target);
                }
                return "";
            }
            try (ZipFile zip = zip(file)) {
                ZipEntry entry = zip.getEntry(
                        chosen(file, zip.stream().map(ZipEntry::getName).toList()));
                if (entry == null) {
                    throw new ZipException();
                }
                requireWithinLimit(file, entry.getSize());
                try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    copy(file, in, target);
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new ZipException();
                    }
                }
                return CellText.clean(entry.getName());
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw BadInputException.of("format.damaged-archive", file.name());
        }
    }

    /** Names that are not marked as UTF-8 are in the code page that Windows uses for them in Latin America. */
    private static ZipFile zip(InputFile file) throws IOException {
        return new ZipFile(file.path().toFile(), Charset.forName("IBM850"));
    }

    private String chosen(InputFile file, List<String> entries) {
        UnreadFormats.refuseZipped(file, entries);
        List<String> files = entries.stream()
                .filter(name -> !name.endsWith("/") && !HIDDEN.matcher(name).matches())
                .toList();
        List<String> tables = files.stream().filter(namesTable).toList();
        List<List<String>> preferred = List.of(
                files.stream()
                        .filter(name -> file.sheets().stream().anyMatch(wanted -> isCalled(name, wanted)))
                        .toList(),
                tables.stream()
                        .filter(name -> !COMPANION.matcher(name).matches())
                        .toList(),
                files.stream()
                        .filter(name -> !COMPANION.matcher(name).matches())
                        .toList(),
                files);
        List<String> found = preferred.stream()
                .filter(names -> !names.isEmpty())
                .findFirst()
                .orElseThrow(() -> BadInputException.of("format.empty", file.name()));
        if (found.size() > 1) {
            throw file.holdsSeveral(found);
        }
        return found.get(0);
    }

    /** With or without its folders and its extension. */
    private static boolean isCalled(String entry, String wanted) {
        String name = entry.substring(entry.lastIndexOf('/') + 1);
        return Stream.of(entry, name, name.replaceFirst("\\.\\w+$", ""))
                .map(CellText::clean)
                .anyMatch(wanted::equalsIgnoreCase);
    }

    private static void copy(InputFile file, InputStream in, Path target) throws IOException {
        try (OutputStream out = Files.newOutputStream(target)) {
            var buffer = new byte[1 << 20];
            long size = 0;
            for (int read = in.readNBytes(buffer, 0, buffer.length);
                    read > 0;
                    read = in.readNBytes(buffer, 0, buffer.length)) {
                size += read;
                requireWithinLimit(file, size);
                out.write(buffer, 0, read);
            }
        }
    }

    private static void requireWithinLimit(InputFile file, long unpacked) throws IOException {
        if (unpacked > CellGrid.MOST_TEXT_BYTES || unpacked > Math.max(SMALL, MOST_TIMES * Files.size(file.path()))) {
            throw BadInputException.of("format.unpacks-too-far", file.name(), MOST_TIMES);
        }
    }

    private record UnpackedGrid(CellGrid inner, Path unpacked, String entry) implements CellGrid {
        @Override
        public void read(Consumer<GridRow> visitor) {
            inner.read(visitor);
        }

        @Override
        public Optional<DeclaredTable> declared() {
            return inner.declared();
        }

        @Override
        public Message description() {
            return entry.isEmpty()
                    ? Message.of("format.in-gzip", inner.description())
                    : Message.of("format.in-zip", entry, inner.description());
        }

        @Override
        public void close() {
            inner.close();
            try {
                Files.deleteIfExists(unpacked);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
