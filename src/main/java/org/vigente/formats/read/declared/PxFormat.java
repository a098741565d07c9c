package org.vigente.formats.read.declared;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.cells.DeclaredTable;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.cells.InputFormat;
import org.vigente.formats.read.declared.DataCube.CubeAxis;
import org.vigente.formats.read.declared.DataCube.FigureUnit;

/** PC-Axis, in the file's main language, with every figure listed or with {@code KEYS} before each row. */
public final class PxFormat implements InputFormat {
    private static final Pattern START = Pattern.compile("(CHARSET|AXIS-VERSION|CODEPAGE|LANGUAGES?|CREATION-DATE"
            + "|DECIMALS|MATRIX|SUBJECT-(AREA|CODE)|TITLE|CONTENTS|DESCRIPTION|STUB|HEADING|UNITS) *= *(\"|\\d+;)");
    private static final Pattern CODE_PAGE = Pattern.compile("CODEPAGE *= *\"(\\w[\\w-]*)\"");

    @Override
    public List<String> extensions() {
        return List.of("px");
    }

    @Override
    public boolean recognises(InputFile file) throws IOException {
        return START.matcher(file.glimpse()).lookingAt();
    }

    @Override
    public CellGrid open(InputFile file) throws IOException {
        CellGrid.requireAtMost(
                file.name(), Files.size(file.path()), CellGrid.MOST_TEXT_BYTES, Message.of("format.text-file"));
        Charset encoding = encoding(file);
        try (var scanner = new PxScanner(file, encoding)) {
            return new PxGrid(file, encoding, scanner.statements());
        }
    }

    /** An editor that saves the file in another encoding leaves CODEPAGE as it was, so it counts only where bytes cannot tell. */
    private static Charset encoding(InputFile file) throws IOException {
        Charset found = file.charset();
        Matcher declared = CODE_PAGE.matcher(file.glimpse());
        boolean trusted = file.encoding() == null
                && !found.name().startsWith("UTF")
                && declared.find()
                && !declared.group(1).matches("(?i)utf.*|.*1252|.*8859-1")
                && Charset.isSupported(declared.group(1));
        return trusted ? Charset.forName(declared.group(1)) : found;
    }

    private static final class PxGrid implements CellGrid {
        private final InputFile file;
        private final Charset encoding;
        private final Map<List<String>, List<String>> statements;
        private final DataCube cube;

        /** For each variable of the stub, the position of each of its keys. Empty when every figure is listed. */
        private final List<Map<String, Integer>> keys = new ArrayList<>();

        PxGrid(InputFile file, Charset encoding, Map<List<String>, List<String>> statements) {
            this.file = file;
            this.encoding = encoding;
            this.statements = statements;
            List<String> variables =
                    Stream.concat(all("STUB").stream(), all("HEADING").stream()).toList();
            if (variables.isEmpty()) {
                throw BadInputException.of("declared.lacks", file.name(), "STUB");
            }
            String contents = one("CONTVARIABLE");
            String withUnits = variables.contains(contents) ? contents : variables.get(0);
            List<String> places = variables.stream()
                    .filter(name -> !all("MAP", name).isEmpty()
                            || one("VARIABLE-TYPE", name).matches("(?i)g|geo.*"))
                    .toList();
            List<CubeAxis> axes = new ArrayList<>();
            for (String name : variables) {
                axes.add(axis(name, places.equals(List.of(name)), name.equals(withUnits)));
            }
            String content = all("VALUES", contents).size() == 1 ? one("VALUES", contents) : "";
            this.cube = new DataCube(file.name(), axes, List.of(one("TITLE"), one("CONTENTS"), content));
            if (all("STUB").stream().anyMatch(name -> !all("KEYS", name).isEmpty())) {
                all("STUB").forEach(name -> keys.add(positions(name)));
            }
        }

        private CubeAxis axis(String name, boolean place, boolean withUnits) {
            List<String> labels = all("VALUES", name);
            List<String> given = all("CODES", name);
            List<String> codes =
                    given.size() == labels.size() && Set.copyOf(given).size() == given.size()
                            ? given
                            : numbered(labels);
            boolean time = !all("TIMEVAL", name).isEmpty()
                    || one("VARIABLE-TYPE", name).matches("(?i)t|time");
            var known = new DimensionCodes(
                    file.name(),
                    name,
                    "",
                    time ? Purpose.TIME : place ? Purpose.PLACE : DimensionCodes.purposeOf(name));
            if (name.equals(one("CONTVARIABLE"))) {
                known.markIndicator();
            }
            List<FigureUnit> units = new ArrayList<>();
            if (codes.size() != labels.size()) {
                throw BadInputException.of("declared.bad-codes", file.name(), name);
            }
            for (int i = 0; i < labels.size(); i++) {
                known.add(codes.get(i), labels.get(i));
                if (labels.size() > 1 && labels.get(i).equals(one("ELIMINATION", name))) {
                    known.markTotal(codes.get(i));
                }
                if (withUnits) {
                    String own = one("UNITS", labels.get(i));
                    units.add(new FigureUnit(own.isEmpty() ? one("UNITS") : own, 0));
                }
            }
            return new CubeAxis(known, codes, units);
        }

        /** Labels serve as codes, and a label that is repeated gains its position. */
        private static List<String> numbered(List<String> labels) {
            Set<String> codes = new LinkedHashSet<>();
            labels.forEach(label -> codes.add(codes.contains(label) ? label + " " + (codes.size() + 1) : label));
            return List.copyOf(codes);
        }

        private Map<String, Integer> positions(String variable) {
            List<String> names = all(one("KEYS", variable).equals("CODES") ? "CODES" : "VALUES", variable);
            if (names.size() != all("VALUES", variable).size()
                    || Set.copyOf(names).size() < names.size()) {
                throw BadInputException.of("declared.bad-codes", file.name(), variable);
            }
            Map<String, Integer> positions = new HashMap<>();
            names.forEach(name -> positions.put(name, positions.size()));
            return positions;
        }

        private List<String> all(String... key) {
            return statements.getOrDefault(List.of(key), List.of());
        }

        private String one(String... key) {
            return all(key).isEmpty() ? "" : all(key).get(0);
        }

        @Override
        public Optional<DeclaredTable> declared() {
            return Optional.of(cube.table());
        }

        @Override
        public Message description() {
            return Message.verbatim("PC-Axis (" + encoding.name() + ")");
        }

        @Override
        public void read(Consumer<GridRow> visitor) {
            try (var scanner = new PxScanner(file, encoding)) {
                scanner.statements();
                if (keys.isEmpty()) {
                    readAll(scanner, visitor);
                } else {
                    readKeyed(scanner, visitor);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private void readAll(PxScanner scanner, Consumer<GridRow> visitor) throws IOException {
            int count = 0;
            for (String token = scanner.token(); token != null; token = scanner.token()) {
                if (count < cube.size()) {
                    cube.emit(count, figure(token), visitor);
                }
                count++;
            }
            if (count != cube.size()) {
                throw BadInputException.of("declared.wrong-count", file.name(), count, cube.size());
            }
        }

        /** Rows that are all zero are left out of such a file. */
        private void readKeyed(PxScanner scanner, Consumer<GridRow> visitor) throws IOException {
            int width = cube.size() / keys.stream().mapToInt(Map::size).reduce(1, (a, b) -> a * b);
            var seen = new BitSet();
            String token = scanner.token();
            while (token != null) {
                String first = token;
                int row = 0;
                for (Map<String, Integer> positions : keys) {
                    Integer position = positions.get(token);
                    if (position == null) {
                        throw BadInputException.of("declared.bad-key", file.name(), token == null ? first : token);
                    }
                    row = row * positions.size() + position;
                    token = scanner.token();
                }
                if (seen.get(row)) {
                    throw BadInputException.of("declared.bad-key", file.name(), first);
                }
                seen.set(row);
                for (int column = 0; column < width; column++) {
                    if (token == null) {
                        throw BadInputException.of("declared.wrong-count", file.name(), column, width);
                    }
                    cube.emit(row * width + column, figure(token), visitor);
                    token = scanner.token();
                }
            }
        }

        /** A dash is nil, and dots are figures that are missing. */
        private static String figure(String token) {
            return DeclaredFigures.of(token.equals("-") ? "0" : token);
        }
    }
}
