package org.vigente.formats.read.declared;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vigente.engine.core.BadInputException;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.declared.DataCube.CubeAxis;
import org.vigente.formats.read.declared.DataCube.FigureUnit;

/** Reads the dimensions of a JSON-stat dataset. */
final class JsonStatDataset {
    private JsonStatDataset() {}

    static DataCube cube(String file, JsonNode dataset) {
        // Version 1 keeps the order, the sizes and the roles among the dimensions themselves.
        JsonNode layout = dataset.path("id").isArray() ? dataset : dataset.path("dimension");
        List<String> ids = texts(layout.path("id"));
        if (ids.isEmpty()) {
            throw BadInputException.of("declared.lacks", file, "id");
        }
        List<String> titles = new ArrayList<>(List.of(text(dataset.path("label"))));
        List<CubeAxis> axes = new ArrayList<>();
        for (String id : ids) {
            JsonNode dimension = dataset.path("dimension").path(id);
            JsonNode category = dimension.path("category");
            List<String> codes = codes(file, id, category);
            int size = layout.path("size").path(axes.size()).asInt(codes.size());
            // An extract may declare the first dimension's whole size, on which no figure's position depends.
            if (axes.isEmpty() ? size < codes.size() : size != codes.size()) {
                throw BadInputException.of("declared.bad-codes", file, id);
            }
            var known = new DimensionCodes(
                    file, CellText.clean(id), text(dimension.path("label")), purpose(id, layout.path("role")));
            codes.forEach(code -> known.add(CellText.clean(code), label(id, code, category)));
            markTotals(dimension, codes, known);
            boolean hasUnits = category.path("unit").size() > 0;
            if (hasUnits || texts(layout.path("role").path("metric")).contains(id)) {
                known.markIndicator();
                titles.add(codes.size() == 1 ? label(id, codes.get(0), category) : "");
            }
            List<FigureUnit> units = hasUnits
                    ? codes.stream()
                            .map(code -> unit(category.path("unit").path(code)))
                            .toList()
                    : List.of();
            axes.add(new CubeAxis(known, codes.stream().map(CellText::clean).toList(), units));
        }
        return new DataCube(file, axes, titles);
    }

    /** Of two places, such as an origin and a destination, neither is the table's region. */
    private static Purpose purpose(String id, JsonNode roles) {
        if (texts(roles.path("time")).equals(List.of(id))) {
            return Purpose.TIME;
        }
        return texts(roles.path("geo")).equals(List.of(id)) ? Purpose.PLACE : DimensionCodes.purposeOf(id);
    }

    private static String label(String id, String code, JsonNode category) {
        // Ireland's months have codes such as 202001, and labels in words.
        return id.equals("TLIST(M1)") && code.matches("\\d{6}")
                ? code.substring(0, 4) + "-" + code.substring(4)
                : text(category.path("label").path(code));
    }

    /** The order is a list of codes, or a position for each code. A dimension with one code needs neither. */
    private static List<String> codes(String file, String id, JsonNode category) {
        JsonNode index = category.path("index");
        if (index.isArray()) {
            return texts(index);
        }
        if (!index.isObject() && category.path("label").size() == 1) {
            return category.path("label").properties().stream()
                    .map(Map.Entry::getKey)
                    .toList();
        }
        var codes = new String[index.size()];
        for (Map.Entry<String, JsonNode> entry : index.properties()) {
            int position = entry.getValue().asInt(-1);
            if (position < 0 || position >= codes.length || codes[position] != null) {
                throw BadInputException.of("declared.bad-codes", file, id);
            }
            codes[position] = entry.getKey();
        }
        return List.of(codes);
    }

    /** A total is the code that PxWeb would eliminate the dimension by, or the one code that has all others below it. */
    private static void markTotals(JsonNode dimension, List<String> codes, DimensionCodes known) {
        String eliminated = text(dimension.path("extension").path("eliminationValueCode"));
        Set<String> roots = new HashSet<>(codes);
        dimension
                .path("category")
                .path("child")
                .forEach(children -> texts(children).forEach(roots::remove));
        if (codes.size() > 1 && (codes.contains(eliminated) || roots.size() == 1)) {
            known.markTotal(
                    codes.contains(eliminated)
                            ? eliminated
                            : CellText.clean(roots.iterator().next()));
        }
    }

    /** A unit's label repeats its multiplier in words, and its base does not. */
    private static FigureUnit unit(JsonNode unit) {
        JsonNode power = unit.path("multiplier");
        int multiplier = power.asInt(0);
        if (power.isTextual() && text(power).matches("\\D+")) {
            // A multiplier in words, such as "Thousands", is read as a unit's name is.
            return new FigureUnit((text(power) + " " + text(unit.path("label"))).strip(), 0);
        }
        String base = text(unit.path("base"));
        String label = text(unit.path("label"));
        return new FigureUnit(multiplier != 0 || label.isEmpty() ? base : label, multiplier);
    }

    private static String text(JsonNode node) {
        return CellText.clean(node.asText());
    }

    private static List<String> texts(JsonNode list) {
        List<String> texts = new ArrayList<>();
        list.forEach(item -> texts.add(item.asText()));
        return texts;
    }
}
