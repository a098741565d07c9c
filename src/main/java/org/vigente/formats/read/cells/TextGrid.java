package org.vigente.formats.read.cells;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;

/** Text with cells set apart by commas, semicolons, tabs, bars or runs of spaces. */
final class TextGrid implements CellGrid {
    private static final int SAMPLE = 1 << 16;
    private static final char SPACES = ' ';
    /** In order of preference: a comma may be a decimal mark, and a space part of a name. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', SPACES);

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern BLANKS = Pattern.compile("[ \\t]+");

    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^ \\t]+");

    private final Path path;
    private final String file;
    private final Charset encoding;
    private final char separator;
    private final int usualWidth;

    /** The commonest number of cells in a line, and how many lines have it. */
    private record CommonWidth(int width, int lines) {}

    TextGrid(Path path, String file, Charset encoding, @Nullable Character given) throws IOException {
        this.path = path;
        this.file = file;
        this.encoding = encoding;
        String sample = sample();
        if (sample.stripLeading().startsWith("<") && sample.matches("(?is).*<(html|table|\\?xml).*")) {
            throw BadInputException.of("format.web-page", file);
        }
        if (sample.chars().filter(c -> c > 0 && c < '\t').count() > sample.length() / 100) {
            throw BadInputException.of("format.unknown", file);
        }
        List<String> lines = QUOTED.matcher(sample)
                .replaceAll("x")
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        this.separator = given != null ? given : detect(lines);
        this.usualWidth = fit(lines, separator).width();
    }

    @Override
    public Message description() {
        Object name = switch (separator) {
            case '\t' -> Message.of("format.tabs");
            case SPACES -> Message.of("format.spaces");
            default -> "'" + separator + "'";
        };
        return Message.of("format.text", encoding.name(), name);
    }

    @Override
    public void read(Consumer<GridRow> visitor) {
        var parser = new CsvParser(settings());
        int number = 0;
        try (Reader in = reader(path, encoding)) {
            parser.beginParsing(in);
            for (String[] cells = parser.parseNext(); cells != null; cells = parser.parseNext()) {
                if (++number > MOST_ROWS) {
                    throw BadInputException.of("format.too-many-rows", file);
                }
                String[] split = separator == SPACES && cells.length > 0 ? splitAtSpaces(cells[0]) : cells;
                for (int i = 0; i < split.length; i++) {
                    requireOneRow(split[i], number);
                    split[i] = CellText.clean(split[i]);
                }
                CellText.emit("", number, split, visitor);
            }
        } catch (TextParsingException e) {
            throw BadInputException.of("format.unclosed-quote", file, number + 1, MOST_COLUMNS, MOST_CELL_CHARACTERS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private CsvParserSettings settings() {
        var settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(separator == SPACES ? '\2' : separator);
        if (separator == SPACES) {
            settings.getFormat().setQuote('\1');
            settings.getFormat().setQuoteEscape('\1');
        }
        settings.getFormat().setLineSeparator("\n");
        settings.setCommentProcessingEnabled(false);
        settings.setSkipEmptyLines(false);
        settings.setNullValue("");
        settings.setEmptyValue("");
        settings.setMaxColumns(MOST_COLUMNS);
        settings.setMaxCharsPerColumn(MOST_CELL_CHARACTERS);
        settings.setInputBufferSize(SAMPLE);
        settings.setReadInputOnSeparateThread(false);
        return settings;
    }

    /** A stray quote makes one cell of all the rows up to the next quote, which would lose them unseen. */
    private void requireOneRow(String cell, int number) {
        if (cell.indexOf('\n') >= 0
                && usualWidth > 1
                && cell.lines().skip(1).anyMatch(line -> width(line, separator) == usualWidth)) {
            throw BadInputException.of("format.stray-quote", file, number);
        }
    }

    /** A line of another width that starts with a word is a title or a note, and stays whole. */
    private String[] splitAtSpaces(String line) {
        String[] cells = line.indexOf('"') < 0 ? BLANKS.split(line.strip(), -1) : quotedWords(line);
        return cells.length == usualWidth
                        || line.isBlank()
                        || (!cells[0].isEmpty() && Character.isDigit(cells[0].charAt(0)))
                ? cells
                : new String[] {line};
    }

    /** Quotes keep a name's words together. A spreadsheet may have put them round the whole line. */
    private static String[] quotedWords(String line) {
        String[] words = WORD.matcher(line)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .toArray(String[]::new);
        return words.length > 1 ? words : BLANKS.split(line.replace('"', ' ').strip(), -1);
    }

    private static char detect(List<String> lines) {
        if (!lines.isEmpty()
                && lines.get(0).matches("(?i)sep=.*")
                && lines.get(0).length() > 4) {
            return lines.get(0).charAt(4);
        }
        char best = ',';
        int most = 0;
        for (char candidate : SEPARATORS) {
            int fitting = fit(lines, candidate).lines();
            boolean better =
                    candidate == SPACES ? 2 * fitting > lines.size() && fitting > 4 * most : fitting > 2 * most;
            if (better) {
                best = candidate;
                most = fitting;
            }
        }
        return best;
    }

    private static CommonWidth fit(List<String> lines, char separator) {
        Map<Integer, Integer> widths = new HashMap<>();
        var best = new CommonWidth(1, 0);
        for (String line : lines) {
            int width = width(line, separator);
            int count = widths.merge(width, 1, Integer::sum);
            if (width > 1 && count >= best.lines()) {
                best = new CommonWidth(width, count);
            }
        }
        return best;
    }

    private static int width(String line, char separator) {
        return separator == SPACES
                ? BLANKS.split(line.strip(), -1).length
                : 1 + (int) line.chars().filter(c -> c == separator).count();
    }

    private String sample() throws IOException {
        var text = new char[SAMPLE];
        int size = 0;
        try (Reader in = reader(path, encoding)) {
            int read = 0;
            while (read >= 0 && size < text.length) {
                size += read;
                read = size < text.length ? in.read(text, size, text.length - size) : -1;
            }
        }
        return new String(text, 0, size);
    }

    static Reader reader(Path path, Charset encoding) throws IOException {
        return new PlainLines(new InputStreamReader(Files.newInputStream(path), encoding));
    }

    /** Ends every line with a line feed, whichever ends the file mixes, and drops byte-order marks. */
    private static final class PlainLines extends Reader {
        private final Reader in;
        private boolean afterReturn;

        PlainLines(Reader in) {
            this.in = in;
        }

        @Override
        public int read(char[] text, int offset, int length) throws IOException {
            int end = offset;
            while (end == offset && length > 0) {
                int read = in.read(text, offset, length);
                if (read < 0) {
                    return -1;
                }
                for (int i = offset; i < offset + read; i++) {
                    char c = text[i];
                    if (c != '\uFEFF' && !(c == '\n' && afterReturn)) {
                        text[end++] = c == '\r' ? '\n' : c;
                    }
                    afterReturn = c == '\r';
                }
            }
            return end - offset;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
