package org.vigente.formats.write.html;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.Engine;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Language;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableColumn;
import org.vigente.engine.result.Warning;
import org.vigente.engine.study.RegionMap;
import org.vigente.engine.study.Study;
import org.vigente.formats.json.Json;
import org.vigente.publication.VersionContents;

/** A result as one HTML file that needs nothing else: the console's modules and styles, with the tables they read. */
public final class HtmlReport {
    private static final List<ResultTable> TABLES = List.of(
            ResultTable.INDICATORS,
            ResultTable.INTERVALS,
            ResultTable.PROBABILITIES,
            ResultTable.PEAKS,
            ResultTable.PROVENANCE,
            ResultTable.POPULATION,
            ResultTable.COMPONENTS,
            ResultTable.MONTHLY,
            ResultTable.CALIBRATION);

    /** A population of more rows than this is kept for the whole country only, so that the file can still be mailed. */
    private static final long MOST_ROWS = 1_000_000;

    private static final String START = "report.js";
    private static final Pattern IMPORT = Pattern.compile(" from \"(\\.[^\"]+)\";");
    private static final ObjectMapper JSON = Json.MAPPER;

    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src data: 'sha256-%s'; style-src data:; img-src data:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'">
            <title>Vigente</title>
            <link rel="icon" href="%s">
            <link rel="stylesheet" href="%s">
            <link rel="stylesheet" href="%s">
            <script type="importmap">%s</script>
            <script type="application/json" id="report">%s</script>
            <script src="%s"></script>
            <script type="module" src="%s"></script>
            </head>
            <body><noscript>This report needs JavaScript. Este informe necesita JavaScript.</noscript></body>
            </html>
            """;

    private HtmlReport() {}

    /** The same result always gives the same text. */
    public static String of(Study study, @Nullable LocalDate asOf, Result result, Result annex) throws IOException {
        SortedMap<String, String> modules = new TreeMap<>();
        String start = link(START, modules);
        String importMap = importMap(modules);
        return PAGE.formatted(
                Base64.getEncoder().encodeToString(Digest.sha256().digest(importMap.getBytes(StandardCharsets.UTF_8))),
                embed("icon.svg"),
                embed("styles/page.css"),
                embed("styles/parts.css"),
                importMap,
                // With no angle bracket in it, no name can end the element or open a comment.
                data(study, asOf, result, annex).replace("<", "\\u003c"),
                embed(ConsoleFiles.CHARTS),
                start);
    }

    /** Embeds a module and all that it imports. An embedded module has no folder, so its imports go by full name. */
    private static String link(String name, SortedMap<String, String> modules) {
        Matcher imports = IMPORT.matcher(read(name));
        String code = imports.replaceAll(found -> {
            String target = URI.create(name).resolve(found.group(1)).toString();
            if (modules.putIfAbsent(target, "") == null) {
                modules.put(target, link(target, modules));
            }
            return " from \"" + target + "\";";
        });
        return dataUrl(name, code);
    }

    private static String importMap(Map<String, String> modules) throws IOException {
        var text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            json.writeStartObject();
            json.writeObjectFieldStart("imports");
            for (Map.Entry<String, String> module : modules.entrySet()) {
                json.writeStringField(module.getKey(), module.getValue());
            }
            json.writeEndObject();
            json.writeEndObject();
        }
        return text.toString();
    }

    private static String data(Study study, @Nullable LocalDate asOf, Result result, Result annex) throws IOException {
        var text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            json.writeStartObject();
            json.writeStringField("study", study.name());
            json.writeObjectField("contents", VersionContents.of(study, Engine.VERSION, true, false));
            json.writeObjectField("outlines", RegionMap.outlines(study));
            json.writeStringField("asOf", asOf == null ? null : asOf.toString());
            json.writeStringField("resultDigest", result.digest().hex());
            json.writeArrayFieldStart("warnings");
            for (Warning warning : result.warnings()) {
                json.writeStartObject();
                json.writeStringField("code", warning.code());
                json.writeObjectFieldStart("message");
                for (Language language : Language.values()) {
                    json.writeStringField(language.tag(), language.word(warning.message()));
                }
                json.writeEndObject();
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeObjectFieldStart("tables");
            for (ResultTable table : TABLES) {
                writeTable(json, table, (table.isInAnnex() ? annex : result).blocks(table));
            }
            json.writeEndObject();
            json.writeEndObject();
        }
        return text.toString();
    }

    private static void writeTable(JsonGenerator json, ResultTable table, List<ResultBlock> blocks) throws IOException {
        boolean countryOnly = table == ResultTable.POPULATION
                && blocks.stream().mapToLong(ResultBlock::rows).sum() > MOST_ROWS;
        json.writeObjectFieldStart(table.label());
        json.writeFieldName("dimensions");
        writeLabels(json, table.dimensions(), false);
        json.writeFieldName("figures");
        writeLabels(json, table.figures(), false);
        json.writeArrayFieldStart("blocks");
        for (ResultBlock block : blocks) {
            if (!countryOnly || block.labels("region").contains(Result.TOTAL)) {
                writeBlock(json, block, countryOnly ? Map.of("region", Set.of(Result.TOTAL)) : Map.of());
            }
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void writeBlock(JsonGenerator json, ResultBlock block, Map<String, Set<String>> filter)
            throws IOException {
        json.writeStartObject();
        json.writeArrayFieldStart("labels");
        for (TableColumn column : block.table().columns()) {
            if (column.type() != TableColumn.Type.FIGURE) {
                Set<String> wanted = filter.get(column.label());
                List<String> labels = block.labels(column.label()).stream()
                        .filter(label -> wanted == null || wanted.contains(label))
                        .toList();
                writeLabels(json, labels, column.type() == TableColumn.Type.INTEGER);
            }
        }
        json.writeEndArray();
        json.writeArrayFieldStart("figures");
        double scale = block.table() == ResultTable.POPULATION ? 1e3 : 1e6;
        for (int column = 0; column < block.table().figures().size(); column++) {
            double[] all = block.figures(column);
            DoubleStream.Builder kept = DoubleStream.builder();
            block.forEachRow(filter, (labels, row) -> kept.add(Math.rint(scale * all[row]) / scale));
            json.writeStartArray();
            for (double value : kept.build().toArray()) {
                if (Double.isNaN(value)) {
                    json.writeNull();
                } else {
                    json.writeNumber(value);
                }
            }
            json.writeEndArray();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void writeLabels(JsonGenerator json, List<String> labels, boolean numbers) throws IOException {
        json.writeStartArray();
        for (String label : labels) {
            if (numbers) {
                json.writeNumber(Integer.parseInt(label));
            } else {
                json.writeString(label);
            }
        }
        json.writeEndArray();
    }

    private static String embed(String name) {
        return dataUrl(name, read(name));
    }

    private static String dataUrl(String name, String content) {
        return "data:" + ConsoleFiles.mediaType(name) + ";base64,"
                + Base64.getEncoder().encodeToString(content.getBytes(StandardCharsets.UTF_8));
    }

    private static String read(String name) {
        return ConsoleFiles.find(name).orElseThrow(() -> new IllegalStateException("The console lacks " + name));
    }
}
