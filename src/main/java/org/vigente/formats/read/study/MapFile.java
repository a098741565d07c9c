package org.vigente.formats.read.study;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.RegionMap;
import org.vigente.formats.json.Json;

/** Reads the polygons of a GeoJSON (RFC 7946) or TopoJSON file into the table of a {@link RegionMap}. */
final class MapFile {
    private static final int MOST_MEGABYTES = 30;
    private static final int MOST_POINTS = 5_000_000;
    /** Points are moved to a grid of this side, which is finer than a screen and drops the detail that none shows. */
    private static final int GRID = 4000;

    private final String file;
    private final JsonNode root;
    private final List<List<double[]>> arcs = new ArrayList<>();
    private final List<MapFeature> features = new ArrayList<>();

    private long pointsJoined;

    private record MapFeature(Map<String, String> properties, List<List<double[]>> rings) {}

    private MapFile(String file, JsonNode root) {
        this.file = file;
        this.root = root;
    }

    static DataTable read(Path path, String file) {
        try {
            if (Files.size(path) > MOST_MEGABYTES * 1_000_000L) {
                throw BadInputException.of("map.too-large", file, MOST_MEGABYTES);
            }
            return new MapFile(file, Json.MAPPER.readTree(path.toFile())).table();
        } catch (JsonProcessingException | CharConversionException notJson) {
            throw BadInputException.of("map.not-a-map", file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private DataTable table() {
        root.path("arcs").forEach(arc -> arcs.add(decode(arc)));
        root.path("objects").forEach(this::collect);
        collect(root);
        if (features.isEmpty()) {
            throw BadInputException.of("map.not-a-map", file);
        }
        flatten(features.stream()
                .flatMap(feature -> feature.rings().stream())
                .flatMap(List::stream)
                .toList());
        List<String> properties = features.stream()
                .flatMap(feature -> feature.properties().keySet().stream())
                .distinct()
                .toList();
        var table = new DataTable.TableBuilder(
                file,
                Stream.concat(properties.stream(), Stream.of(RegionMap.OUTLINE)).toList());
        for (int i = 0; i < features.size(); i++) {
            MapFeature feature = features.get(i);
            table.add(
                    i + 1,
                    Stream.concat(
                                    properties.stream()
                                            .map(name -> feature.properties().getOrDefault(name, "")),
                                    Stream.of(outline(feature)))
                            .toArray(String[]::new));
        }
        return table.build();
    }

    private void collect(JsonNode node) {
        Map<String, String> properties = new LinkedHashMap<>();
        node.path("properties")
                .properties()
                .forEach(entry -> properties.put(
                        "properties." + entry.getKey(), entry.getValue().asText("")));
        properties.put("id", node.path("id").asText(""));
        List<List<double[]>> rings = new ArrayList<>();
        addRings(node.has("geometry") ? node.get("geometry") : node, rings);
        if (!rings.isEmpty()) {
            features.add(new MapFeature(properties, rings));
        }
        node.path("features").forEach(this::collect);
        node.path("geometries").forEach(this::collect);
    }

    private void addRings(JsonNode geometry, List<List<double[]>> rings) {
        boolean shared = geometry.has("arcs");
        JsonNode parts = geometry.path(shared ? "arcs" : "coordinates");
        Stream<JsonNode> written = switch (geometry.path("type").asText()) {
            case "Polygon" -> parts.valueStream();
            case "MultiPolygon" -> parts.valueStream().flatMap(JsonNode::valueStream);
            default -> Stream.empty();
        };
        written.map(ring -> shared
                        ? joined(ring)
                        : ring.valueStream().map(this::point).toList())
                .filter(ring -> !ring.isEmpty())
                .forEach(rings::add);
    }

    /** In a quantised topology, each point of an arc is a step from the one before. */
    private List<double[]> decode(JsonNode arc) {
        List<double[]> points = arc.valueStream().map(this::point).toList();
        if (root.has("transform")) {
            double[] scale = point(root.at("/transform/scale"));
            double[] at = point(root.at("/transform/translate"));
            for (double[] point : points) {
                for (int axis = 0; axis < 2; axis++) {
                    at[axis] += point[axis] * scale[axis];
                    point[axis] = at[axis];
                }
            }
        }
        return points;
    }

    /** A negative number is the ones' complement of an arc that runs backwards. */
    private List<double[]> joined(JsonNode numbers) {
        List<double[]> ring = new ArrayList<>();
        for (JsonNode number : numbers) {
            int index = number.asInt() < 0 ? ~number.asInt() : number.asInt();
            if (!number.isInt() || index >= arcs.size()) {
                throw BadInputException.of("map.bad-shape", file, features.size() + 1);
            }
            List<double[]> arc = arcs.get(index);
            pointsJoined += arc.size();
            if (pointsJoined > MOST_POINTS) {
                throw BadInputException.of("map.too-large", file, MOST_MEGABYTES);
            }
            for (int i = 0; i < arc.size(); i++) {
                ring.add(arc.get(number.asInt() < 0 ? arc.size() - 1 - i : i).clone());
            }
        }
        return ring;
    }

    private double[] point(JsonNode pair) {
        var point =
                new double[] {pair.path(0).asDouble(Double.NaN), pair.path(1).asDouble(Double.NaN)};
        if (!Double.isFinite(point[0] + point[1])) {
            throw BadInputException.of("map.bad-shape", file, features.size() + 1);
        }
        return point;
    }

    /** Degrees get the equirectangular projection about the middle latitude. Other units are taken as projected. */
    private static void flatten(List<double[]> points) {
        if (points.stream().allMatch(point -> Math.abs(point[0]) <= 360 && Math.abs(point[1]) <= 90)) {
            // A country that the 180th meridian cuts is joined up again.
            boolean cut = span(points, point -> point[0])
                    > span(points, point -> point[0] < 0 ? point[0] + 360 : point[0]) + 1;
            double narrowing = StrictMath.cos(
                    Math.toRadians(least(points, point -> point[1]) + span(points, point -> point[1]) / 2));
            points.forEach(point -> point[0] = narrowing * (cut && point[0] < 0 ? point[0] + 360 : point[0]));
        }
        double west = least(points, point -> point[0]);
        double south = least(points, point -> point[1]);
        double side = Math.max(span(points, point -> point[0]), span(points, point -> point[1]));
        for (double[] point : points) {
            point[0] = GRID * (point[0] - west) / side;
            point[1] = GRID * (point[1] - south) / side;
        }
    }

    private static double least(List<double[]> points, ToDoubleFunction<double[]> axis) {
        return points.stream().mapToDouble(axis).min().orElseThrow();
    }

    private static double span(List<double[]> points, ToDoubleFunction<double[]> axis) {
        return points.stream().mapToDouble(axis).max().orElseThrow() - least(points, axis);
    }

    private static String outline(MapFeature feature) {
        var path = new StringBuilder();
        for (List<double[]> ring : feature.rings()) {
            String before = "";
            for (double[] point : ring) {
                String text = Math.round(point[0]) + "," + Math.round(point[1]);
                if (!text.equals(before)) {
                    path.append(before.isEmpty() ? "M" : " ").append(text);
                }
                before = text;
            }
            path.append('Z');
        }
        return path.toString();
    }
}
