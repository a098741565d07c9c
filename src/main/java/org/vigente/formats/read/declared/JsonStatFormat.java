package org.vigente.formats.read.declared;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredTable;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.cells.InputFile;
import org.vigente.formats.read.cells.InputFormat;

/** JSON-stat 1 (a bundle of named datasets) and 2 (one dataset). The figures are streamed, in a pass of their own. */
public final class JsonStatFormat implements InputFormat {
    private static final long MOST_BYTES = 200_000_000;

    /** All but the figures is held whole. */
    private static final int MOST_METADATA = 2_000_000;

    private static final int DEEPEST = 50;
    private static final Pattern SIGNS = Pattern.compile(
            "\"dimension\"\\s*:\\s*\\{|\"class\"\\s*:\\s*\"dataset\"|\"value\"\\s*:\\s*(\\[\\s*[-\\dn]|\\{\\s*\"\\d)");
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    @Override
    public List<String> extensions() {
        return List.of("json", "jsonstat");
    }

    @Override
    public boolean recognises(InputFile file) throws IOException {
        String start = file.glimpse();
        return start.startsWith("{")
                && !start.contains("\"specversion\"")
                && SIGNS.matcher(start).find();
    }

    @Override
    public CellGrid open(InputFile file) throws IOException {
        CellGrid.requireAtMost(file.name(), Files.size(file.path()), MOST_BYTES, Message.verbatim("JSON-stat"));
        Charset encoding = file.charset();
        JsonNode root;
        try (JsonParser json = JSON.createParser(file.reader(encoding))) {
            json.nextToken();
            root = metadata(file.name(), json, 0, new int[1]);
            if (json.nextToken() != null) {
                throw BadInputException.of(
                        "declared.bad-json", file.name(), json.currentLocation().getLineNr());
            }
        } catch (JsonProcessingException e) {
            throw invalid(file.name(), e);
        }
        String dataset = root.has("dimension") ? null : chosen(file, root);
        DataCube cube = JsonStatDataset.cube(file.name(), dataset == null ? root : root.path(dataset));
        return new JsonStatGrid(file, encoding, dataset, cube);
    }

    /** A tree without the datasets' figures and flags. */
    private static JsonNode metadata(String file, JsonParser json, int depth, int[] count) throws IOException {
        if (++count[0] > MOST_METADATA || depth > DEEPEST) {
            throw BadInputException.of("declared.too-much-metadata", file);
        }
        if (json.currentToken() == JsonToken.START_ARRAY) {
            var items = NODES.arrayNode();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(metadata(file, json, depth + 1, count));
            }
            return items;
        }
        if (json.currentToken() != JsonToken.START_OBJECT) {
            return NODES.textNode(json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText());
        }
        ObjectNode fields = NODES.objectNode();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            boolean ofDataset = depth == 0
                    || (depth == 1
                            && !"dimension"
                                    .equals(json.getParsingContext().getParent().getCurrentName()));
            json.nextToken();
            if (ofDataset && (name.equals("value") || name.equals("status"))) {
                json.skipChildren();
            } else {
                fields.set(name, metadata(file, json, depth + 1, count));
            }
        }
        return fields;
    }

    private static String chosen(InputFile file, JsonNode bundle) {
        List<String> datasets = bundle.properties().stream()
                .filter(entry -> entry.getValue().has("dimension"))
                .map(Map.Entry::getKey)
                .toList();
        if (datasets.isEmpty()) {
            throw BadInputException.of("declared.no-dataset", file.name());
        }
        List<String> named = datasets.size() == 1
                ? datasets
                : datasets.stream().filter(file.sheets()::contains).toList();
        if (named.size() != 1) {
            throw file.holdsSeveral(datasets);
        }
        return named.get(0);
    }

    private static BadInputException invalid(String file, JsonProcessingException failure) {
        return BadInputException.of(
                "declared.bad-json",
                file,
                failure.getLocation() == null ? 1 : failure.getLocation().getLineNr());
    }

    private record JsonStatGrid(
            InputFile file, Charset encoding, @Nullable String dataset, DataCube cube) implements CellGrid {
        @Override
        public Optional<DeclaredTable> declared() {
            return Optional.of(cube.table());
        }

        @Override
        public Message description() {
            return Message.verbatim("JSON-stat");
        }

        @Override
        public void read(Consumer<GridRow> visitor) {
            try (JsonParser json = JSON.createParser(file.reader(encoding))) {
                json.nextToken();
                if (dataset != null) {
                    enter(json, dataset);
                }
                enter(json, "value");
                if (json.currentToken() == JsonToken.START_OBJECT) {
                    readSparse(json, visitor);
                } else {
                    readAll(json, visitor);
                }
            } catch (JsonProcessingException e) {
                throw invalid(file.name(), e);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private void enter(JsonParser json, String field) throws IOException {
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                boolean found = json.currentName().equals(field);
                if (json.nextToken().isStructStart() && found) {
                    return;
                }
                json.skipChildren();
            }
            throw BadInputException.of("declared.lacks", file.name(), field);
        }

        private void readAll(JsonParser json, Consumer<GridRow> visitor) throws IOException {
            int count = 0;
            for (; json.nextToken() != JsonToken.END_ARRAY; count++) {
                String figure = figure(json);
                if (count < cube.size()) {
                    cube.emit(count, figure, visitor);
                }
            }
            if (count != cube.size()) {
                throw BadInputException.of("declared.wrong-count", file.name(), count, cube.size());
            }
        }

        private void readSparse(JsonParser json, Consumer<GridRow> visitor) throws IOException {
            var seen = new BitSet();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String key = json.currentName();
                int position = key.matches("\\d{1,9}") ? Integer.parseInt(key) : cube.size();
                if (position >= cube.size() || seen.get(position)) {
                    throw BadInputException.of("declared.bad-key", file.name(), key);
                }
                seen.set(position);
                json.nextToken();
                cube.emit(position, figure(json), visitor);
            }
        }

        private String figure(JsonParser json) throws IOException {
            if (json.currentToken().isStructStart()) {
                throw BadInputException.of(
                        "declared.bad-json", file.name(), json.currentLocation().getLineNr());
            }
            return json.currentToken() == JsonToken.VALUE_NULL
                    ? ""
                    : DeclaredFigures.of(CellText.clean(json.getText()));
        }
    }
}
