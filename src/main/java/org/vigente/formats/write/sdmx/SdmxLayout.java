package org.vigente.formats.write.sdmx;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Names;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.write.text.AgeLabels;
import org.vigente.formats.write.text.Figures;

/** A table in SDMX's terms: its dimensions, their codes, and one observation for each figure. */
final class SdmxLayout {
    static final String AGENCY = "VIGENTE";
    static final String VERSION = "1.0.0";

    /** The date of every message, so that a version is always the same bytes. */
    static final String PREPARED = "2000-01-01T00:00:00Z";

    static final String SUPPRESSED = "Q";
    static final String UNDEFINED = "M";
    static final String TIME = "TIME_PERIOD";
    static final String VALUE = "OBS_VALUE";
    static final String STATUS = "OBS_STATUS";
    static final String STUDY = "STUDY";
    static final String VERSION_ID = "VERSION_ID";
    static final Map<String, String> STATUSES =
            Map.of("estimate", "E", "nowcast", "P", "imputed", "I", "projection", "F");

    private final ResultTable table;
    private final List<String> names;
    /** The table's dimensions that become coded ones. */
    private final List<String> coded;

    private final Map<String, String> codes = new HashMap<>();

    /** Receives an observation: for each coded dimension its code and its label, in arrays that are reused. */
    @FunctionalInterface
    interface SeriesVisitor {
        void visit(String[] codes, String[] labels, String period, double value, String status);
    }

    SdmxLayout(ResultTable table) {
        this.table = table;
        this.names = table.dimensions();
        this.coded = names.stream()
                .filter(name -> !List.of("year", "month", "status").contains(name))
                .toList();
    }

    String id() {
        return table.name();
    }

    boolean hasTime() {
        return table.has(Dimension.YEAR);
    }

    boolean hasStatus() {
        return table.has(Dimension.STATUS);
    }

    List<String> attributes() {
        return hasStatus() ? List.of(STATUS, STUDY, VERSION_ID) : List.of(STUDY, VERSION_ID);
    }

    /** The coded dimensions, in order. Time follows them. */
    List<String> dimensions() {
        List<String> ids = new ArrayList<>(hasTime() ? List.of("FREQ") : List.of());
        coded.forEach(name -> ids.add(name.equals("region") ? "REF_AREA" : name.toUpperCase(Locale.ROOT)));
        if (table.figures().size() > 1) {
            ids.add("MEASURE");
        }
        return ids;
    }

    void forEach(Iterable<ResultBlock> blocks, Map<String, Set<String>> filter, SeriesVisitor visitor) {
        var key = new String[dimensions().size()];
        var words = new String[key.length];
        int month = table.axes().indexOf(Dimension.MONTH);
        int year = table.axes().indexOf(Dimension.YEAR);
        int status = table.axes().indexOf(Dimension.STATUS);
        int first = hasTime() ? 1 : 0;
        key[0] = month < 0 ? "A" : "M";
        words[0] = month < 0 ? "Annual" : "Monthly";
        List<String> figures = table.figures();
        for (ResultBlock block : blocks) {
            Map<String, Integer> lastYears = AgeLabels.lastYears(block);
            block.forEachRow(filter, (labels, row) -> {
                for (int i = 0; i < coded.size(); i++) {
                    String label = labels[names.indexOf(coded.get(i))];
                    key[first + i] = code(coded.get(i), label, lastYears);
                    words[first + i] = coded.get(i).equals("age")
                            ? AgeLabels.name(Integer.parseInt(label), lastYears.getOrDefault(label, AgeLabels.OPEN))
                            : label;
                }
                String period = year < 0 ? "" : labels[year];
                period += month < 0 ? "" : (labels[month].length() == 1 ? "-0" : "-") + labels[month];
                for (int figure = 0; figure < figures.size(); figure++) {
                    if (figures.size() > 1) {
                        words[key.length - 1] = figures.get(figure);
                        key[key.length - 1] = figures.get(figure);
                    }
                    double value = block.figure(figure, row);
                    visitor.visit(
                            key,
                            words,
                            period,
                            value,
                            status < 0 ? "" : status(labels[status], value, block.isWithheld(row)));
                }
            });
        }
    }

    /** Prints NaN for a figure that is withheld or undefined. */
    static void appendValue(double value, StringBuilder out) {
        if (Double.isNaN(value)) {
            out.append("NaN");
        } else {
            Figures.append(value, out);
        }
    }

    private static String status(String label, double value, boolean withheld) {
        if (Double.isNaN(value)) {
            return withheld ? SUPPRESSED : UNDEFINED;
        }
        return STATUSES.getOrDefault(label, "E");
    }

    private String code(String dimension, String label, Map<String, Integer> lastYears) {
        if (dimension.equals("age")) {
            int last = lastYears.getOrDefault(label, AgeLabels.OPEN);
            return last == AgeLabels.OPEN
                    ? "Y_GE" + label
                    : "Y" + label + (last > Integer.parseInt(label) ? "T" + last : "");
        }
        if (dimension.equals("sex")) {
            return label.equals("female") ? "F" : label.equals("male") ? "M" : "_T";
        }
        return dimension.equals("region") && label.equals(Result.TOTAL)
                ? "_T"
                : codes.computeIfAbsent(label, SdmxLayout::identifier);
    }

    /** A code holds plain letters, digits, dashes and underscores. A name that loses more than accents gains a digest. */
    private static String identifier(String label) {
        if (label.matches("[A-Za-z0-9][A-Za-z0-9_-]*")) {
            return label;
        }
        String plain = Names.key(label).replace(' ', '_').toUpperCase(Locale.ROOT);
        if (plain.matches("[A-Z0-9][A-Z0-9_-]*")) {
            return plain;
        }
        return plain.replaceAll("[^A-Z0-9]+", "_") + "_"
                + Digest.of(label.getBytes(StandardCharsets.UTF_8)).hex().substring(0, 8);
    }
}
