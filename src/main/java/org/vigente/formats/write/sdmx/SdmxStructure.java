package org.vigente.formats.write.sdmx;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;

/** The artefacts that describe tables, as SDMX-ML 2.1. */
public final class SdmxStructure {
    private static final String OWNED =
            "agencyID=\"%s\" version=\"%s\"".formatted(SdmxLayout.AGENCY, SdmxLayout.VERSION);
    private static final String OPENING = """
            <?xml version="1.0" encoding="UTF-8"?>
            <m:Structure xmlns:m="http://www.sdmx.org/resources/sdmxml/schemas/v2_1/message" \
            xmlns:s="http://www.sdmx.org/resources/sdmxml/schemas/v2_1/structure" \
            xmlns:c="http://www.sdmx.org/resources/sdmxml/schemas/v2_1/common">
            <m:Header><m:ID>STRUCTURE</m:ID><m:Test>false</m:Test><m:Prepared>%s</m:Prepared>\
            <m:Sender id="VIGENTE"/></m:Header>
            <m:Structures>
            """;

    private final Function<ResultTable, Iterable<ResultBlock>> blocks;
    private final Map<String, Set<String>> filter;
    private final Map<ResultTable, Map<String, Map<String, String>>> codesByTable = new EnumMap<>(ResultTable.class);

    /**
     * An artefact as a message holds it.
     *
     * @param stub whether it has only its identity and name
     * @param items the only codes or concepts to list; empty for all
     */
    record Entry(Artefact artefact, boolean stub, Set<String> items) {}

    /** @param blocks asked for a table only when its codes are needed */
    SdmxStructure(Function<ResultTable, Iterable<ResultBlock>> blocks, Map<String, Set<String>> filter) {
        this.blocks = blocks;
        this.filter = filter;
    }

    /** The dataflow, the code lists that the table uses, its concepts and its structure. */
    public static void write(
            ResultTable table, Iterable<ResultBlock> blocks, Map<String, Set<String>> filter, OutputStream out) {
        List<Entry> all = Artefact.allOf(table).stream()
                .map(one -> new Entry(one, false, Set.of()))
                .toList();
        try {
            out.write(new SdmxStructure(only -> blocks, filter).message(all));
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    byte[] message(List<Entry> entries) {
        var xml = new StringBuilder(OPENING.formatted(SdmxLayout.PREPARED));
        for (Artefact.ArtefactType type : Artefact.ArtefactType.values()) {
            List<Entry> ofType = entries.stream()
                    .filter(entry -> entry.artefact().type() == type)
                    .toList();
            if (!ofType.isEmpty()) {
                xml.append("<s:" + type.container() + (type == Artefact.ArtefactType.CODELIST ? ">\n" : ">"));
                ofType.forEach(entry -> append(entry, xml));
                xml.append("</s:" + type.container() + ">\n");
            }
        }
        return xml.append("</m:Structures>\n</m:Structure>\n").toString().getBytes(StandardCharsets.UTF_8);
    }

    /** A scheme's codes or concepts, with their names. Other artefacts have none. */
    Map<String, String> itemsOf(Artefact artefact) {
        Map<String, String> items = new LinkedHashMap<>();
        if (artefact.type() == Artefact.ArtefactType.CODELIST) {
            items.putAll(codesByTable
                    .computeIfAbsent(artefact.table(), this::codes)
                    .getOrDefault(artefact.name(), Map.of()));
        } else if (artefact.type() == Artefact.ArtefactType.CONCEPTSCHEME) {
            var layout = new SdmxLayout(artefact.table());
            Stream.of(layout.dimensions(), List.of(SdmxLayout.TIME, SdmxLayout.VALUE), layout.attributes())
                    .flatMap(List::stream)
                    .forEach(concept -> items.put(concept, concept));
        }
        return items;
    }

    private void append(Entry entry, StringBuilder xml) {
        Artefact artefact = entry.artefact();
        String element = artefact.type().element();
        String mark =
                entry.stub() ? " isExternalReference=\"true\"" : entry.items().isEmpty() ? "" : " isPartial=\"true\"";
        xml.append("<s:%s id=\"%s\" %s%s>%s".formatted(element, artefact.id(), OWNED, mark, name(artefact.name())));
        if (!entry.stub()) {
            switch (artefact.type()) {
                case DATAFLOW ->
                    xml.append(
                            "<s:Structure><Ref id=\"DSD_%s\" %s package=\"datastructure\" class=\"DataStructure\"/></s:Structure>"
                                    .formatted(artefact.table().name(), OWNED));
                case CODELIST -> items(entry, "Code", xml);
                case CONCEPTSCHEME -> items(entry, "Concept", xml);
                case DATASTRUCTURE -> components(new SdmxLayout(artefact.table()), xml);
            }
        }
        xml.append("</s:" + element + (artefact.type() == Artefact.ArtefactType.CODELIST ? ">\n" : ">"));
    }

    private void items(Entry entry, String element, StringBuilder xml) {
        xml.append('\n');
        itemsOf(entry.artefact()).forEach((id, label) -> {
            if (entry.items().isEmpty() || entry.items().contains(id)) {
                xml.append("<s:" + element + " id=\"" + id + "\">" + name(label) + "</s:" + element + ">\n");
            }
        });
    }

    private Map<String, Map<String, String>> codes(ResultTable table) {
        var layout = new SdmxLayout(table);
        Map<String, Map<String, String>> lists = new LinkedHashMap<>();
        layout.dimensions().forEach(dimension -> lists.put(dimension, new LinkedHashMap<>()));
        List<Map<String, String>> inOrder = List.copyOf(lists.values());
        Map<String, String> statuses = new TreeMap<>();
        layout.forEach(blocks.apply(table), filter, (codes, labels, period, value, status) -> {
            if (status.equals(SdmxLayout.UNDEFINED)) {
                statuses.put(status, "undefined");
            }
            for (int i = 0; i < codes.length; i++) {
                inOrder.get(i).putIfAbsent(codes[i], labels[i]);
            }
        });
        SdmxLayout.STATUSES.forEach((label, code) -> statuses.put(code, label));
        statuses.put(SdmxLayout.SUPPRESSED, "suppressed");
        lists.put(SdmxLayout.STATUS, statuses);
        return lists;
    }

    private static void components(SdmxLayout layout, StringBuilder xml) {
        String id = layout.id();
        xml.append("<s:DataStructureComponents>\n<s:DimensionList id=\"DimensionDescriptor\">\n");
        int position = 0;
        for (String dimension : layout.dimensions()) {
            xml.append("<s:Dimension id=\"" + dimension + "\" position=\"" + ++position + "\">");
            xml.append(described(id, dimension, codelist(id, dimension))).append("</s:Dimension>\n");
        }
        if (layout.hasTime()) {
            xml.append("<s:TimeDimension id=\"" + SdmxLayout.TIME + "\" position=\"" + ++position + "\">");
            xml.append(described(id, SdmxLayout.TIME, typed("ObservationalTimePeriod")))
                    .append("</s:TimeDimension>\n");
        }
        xml.append("</s:DimensionList>\n<s:AttributeList id=\"AttributeDescriptor\">\n");
        for (String attribute : layout.attributes()) {
            xml.append("<s:Attribute id=\"" + attribute + "\" assignmentStatus=\"Conditional\">");
            xml.append(described(
                    id, attribute, attribute.equals("OBS_STATUS") ? codelist(id, attribute) : typed("String")));
            xml.append("<s:AttributeRelationship><s:PrimaryMeasure><Ref id=\"OBS_VALUE\"/></s:PrimaryMeasure>");
            xml.append("</s:AttributeRelationship></s:Attribute>\n");
        }
        xml.append("</s:AttributeList>\n<s:MeasureList id=\"MeasureDescriptor\"><s:PrimaryMeasure id=\"OBS_VALUE\">");
        xml.append(described(id, "OBS_VALUE", typed("Double")));
        xml.append("</s:PrimaryMeasure></s:MeasureList>\n</s:DataStructureComponents>");
    }

    private static String described(String table, String concept, String representation) {
        return ("<s:ConceptIdentity><Ref id=\"%s\" maintainableParentID=\"CS_%s\" maintainableParentVersion=\"%s\""
                        + " agencyID=\"%s\" package=\"conceptscheme\" class=\"Concept\"/></s:ConceptIdentity>"
                        + "<s:LocalRepresentation>%s</s:LocalRepresentation>")
                .formatted(concept, table, SdmxLayout.VERSION, SdmxLayout.AGENCY, representation);
    }

    private static String codelist(String table, String component) {
        return "<s:Enumeration><Ref id=\"CL_%s_%s\" %s package=\"codelist\" class=\"Codelist\"/></s:Enumeration>"
                .formatted(table, component, OWNED);
    }

    private static String typed(String type) {
        return "<s:TextFormat textType=\"" + type + "\"/>";
    }

    private static String name(String text) {
        String escaped = text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cc}", " ");
        return "<c:Name xml:lang=\"en\">" + escaped + "</c:Name>";
    }
}
