package org.vigente.formats.write.sdmx;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;

/** A data query of SDMX REST 2.2: which observations of a table, and which of their components. */
public final class SdmxQuery {
    private static final String FIRST = "firstNObservations";
    private static final String LAST = "lastNObservations";
    private static final String AT_OBSERVATION = "dimensionAtObservation";
    private static final String ATTRIBUTES = "attributes";
    private static final String MEASURES = "measures";
    private static final String OFFSET = "offset";
    private static final String LIMIT = "limit";

    /** Those that it reads, besides {@code c[COMPONENT]}. */
    public static final List<String> PARAMETERS =
            List.of(FIRST, LAST, AT_OBSERVATION, ATTRIBUTES, MEASURES, OFFSET, LIMIT);

    static final String FLAT = "AllDimensions";

    /** To find each series' first or last observations, its periods are held in memory. */
    private static final int MOST_SERIES = 100_000;

    private final SdmxLayout layout;
    private final SdmxFilter conditions;
    private final List<String> attributes;
    private final boolean valued;
    private final String observed;
    private final int first;
    private final int last;
    private final int offset;
    private final int limit;

    /** Reads a query. Parameters that it does not know are left to the caller. */
    public SdmxQuery(ResultTable table, String key, Map<String, List<String>> parameters) {
        layout = new SdmxLayout(table);
        Map<String, List<String>> components = new TreeMap<>();
        Map<String, String> given = new HashMap<>();
        parameters.forEach((name, values) -> {
            if (isComponent(name)) {
                components.put(name.substring(2, name.length() - 1), values);
            } else {
                given.put(name, String.join(",", values));
            }
        });
        conditions = new SdmxFilter(layout, key, components);

        // Every attribute is attached to the observation.
        List<String> asked = among(
                given,
                ATTRIBUTES,
                List.of("dsd", "all", "obs", "none", "msd", "dataset", "series"),
                layout.attributes());
        attributes = Collections.disjoint(asked, List.of("dsd", "all", "obs"))
                ? layout.attributes().stream().filter(asked::contains).toList()
                : layout.attributes();
        valued = !among(given, MEASURES, List.of("all", "none"), List.of(SdmxLayout.VALUE))
                .equals(List.of("none"));

        List<String> dimensions = layout.dimensions();
        String usual = layout.hasTime() ? SdmxLayout.TIME : dimensions.get(dimensions.size() - 1);
        observed =
                among(given, AT_OBSERVATION, List.of(usual, FLAT), dimensions).get(0);
        first = number(given, FIRST, 1);
        last = number(given, LAST, 1);
        offset = number(given, OFFSET, 0);
        limit = number(given, LIMIT, 1);
    }

    public static SdmxQuery everything(ResultTable table) {
        return new SdmxQuery(table, "*", Map.of());
    }

    public static boolean isComponent(String parameter) {
        return parameter.matches("c\\[.+]");
    }

    public boolean findsAny(Iterable<ResultBlock> blocks) {
        var found = new AtomicLong();
        for (ResultBlock block : blocks) {
            passing(List.of(block), Map.of(), (codes, labels, period, value, status) -> found.incrementAndGet());
            if (found.get() > offset) {
                return true;
            }
        }
        return false;
    }

    SdmxLayout layout() {
        return layout;
    }

    boolean shows(String component) {
        return component.equals(SdmxLayout.VALUE) ? valued : attributes.contains(component);
    }

    List<String> attributes() {
        return attributes;
    }

    /** The dimension that names an observation within its series, or {@link #FLAT}. */
    String observed() {
        return observed;
    }

    /** Visits the observations asked for. For the first or last of each series, it reads the blocks twice. */
    void forEach(Iterable<ResultBlock> blocks, Map<String, Set<String>> filter, SdmxLayout.SeriesVisitor visitor) {
        BiPredicate<String[], String> kept = first + (long) last == 0 ? (codes, period) -> true : ends(blocks, filter);
        var seen = new AtomicLong();
        passing(blocks, filter, (codes, labels, period, value, status) -> {
            if (kept.test(codes, period)) {
                long place = seen.getAndIncrement() - offset;
                if (place >= 0 && (limit == 0 || place < limit)) {
                    visitor.visit(codes, labels, period, value, status);
                }
            }
        });
    }

    private BiPredicate<String[], String> ends(Iterable<ResultBlock> blocks, Map<String, Set<String>> filter) {
        SortedMap<String, Integer> periods = new TreeMap<>();
        Map<String, BitSet> series = new HashMap<>();
        passing(blocks, filter, (codes, labels, period, value, status) -> {
            periods.putIfAbsent(period, periods.size());
            series.computeIfAbsent(String.join(".", codes), added -> new BitSet())
                    .set(periods.getOrDefault(period, 0));
            if (series.size() > MOST_SERIES) {
                throw BadInputException.of("sdmx.too-many-series", MOST_SERIES);
            }
        });
        for (BitSet held : series.values()) {
            List<Integer> inOrder = periods.values().stream().filter(held::get).toList();
            for (int i = first; i < inOrder.size() - last; i++) {
                held.clear(inOrder.get(i));
            }
        }
        return (codes, period) ->
                Objects.requireNonNull(series.get(String.join(".", codes))).get(periods.getOrDefault(period, 0));
    }

    private void passing(
            Iterable<ResultBlock> blocks, Map<String, Set<String>> filter, SdmxLayout.SeriesVisitor visitor) {
        layout.forEach(blocks, filter, (codes, labels, period, value, status) -> {
            if (conditions.passes(codes, period, value, status)) {
                visitor.visit(codes, labels, period, value, status);
            }
        });
    }

    /** The first keyword is the default. */
    private static List<String> among(Map<String, String> given, String name, List<String> keywords, List<String> ids) {
        List<String> known =
                Stream.concat(keywords.stream(), ids.stream()).distinct().toList();
        List<String> asked = List.of(given.getOrDefault(name, keywords.get(0)).split(",", -1));
        if (!known.containsAll(asked)) {
            throw BadInputException.of("sdmx.bad-value", name, String.join(",", asked), known);
        }
        return asked;
    }

    /** 0 if it is not given. */
    private static int number(Map<String, String> given, String name, int least) {
        String text = given.get(name);
        if (text != null && (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least)) {
            throw BadInputException.of("sdmx.not-a-count", name, text, least);
        }
        return text == null ? 0 : Integer.parseInt(text);
    }
}
