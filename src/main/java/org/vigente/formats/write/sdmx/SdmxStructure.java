package org.vigente.formats.write.sdmx;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;

/** A table's data structure definition, as SDMX-ML 2.1. */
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

    private SdmxStructure() {}

    /** The dataflow, the code lists that the table uses, its concepts and its structure. */
    public static void write(
            ResultTable table, Iterable<ResultBlock> blocks, Map<String, Set<String>> filter, OutputStream out) {
        var layout = new SdmxLayout(table);
        List<String> dimensions = layout.dimensions();
        Map<String, Map<String, String>> lists = new LinkedHashMap<>();
        dimensions.forEach(dimension -> lists.put(dimension, new LinkedHashMap<>()));
        List<Map<String, String>> inOrder = List.copyOf(lists.values());
        Map<String, String> statuses = new TreeMap<>();
        layout.forEach(blocks, filter, (codes, labels, period, value, status) -> {
            if (status.equals(SdmxLayout.UNDEFINED)) {
                statuses.put(status, "undefined");
            }
            for (int i = 0; i < codes.length; i++) {
                inOrder.get(i).putIfAbsent(codes[i], labels[i]);
            }
        });
        List<String> attributes = new ArrayList<>(List.of("STUDY", "VERSION_ID"));
        if (layout.hasStatus()) {
            attributes.add(0, "OBS_STATUS");
            SdmxLayout.STATUSES.forEach((label, code) -> statuses.put(code, label));
            statuses.put(SdmxLayout.SUPPRESSED, "suppressed");
            lists.put("OBS_STATUS", statuses);
        }
        String id = layout.id();
        var xml = new StringBuilder(OPENING.formatted(SdmxLayout.PREPARED));
        xml.append("<s:Dataflows><s:Dataflow id=\"DF_%s\" %s>%s".formatted(id, OWNED, name(table.label())));
        xml.append(
                "<s:Structure><Ref id=\"DSD_%s\" %s package=\"datastructure\" class=\"DataStructure\"/></s:Structure>"
                        .formatted(id, OWNED));
        xml.append("</s:Dataflow></s:Dataflows>\n<s:Codelists>\n");
        lists.forEach((component, codes) -> {
            xml.append("<s:Codelist id=\"CL_%s_%s\" %s>%s".formatted(id, component, OWNED, name(component)))
                    .append('\n');
            codes.forEach((code, label) -> xml.append("<s:Code id=\"" + code + "\">" + name(label) + "</s:Code>\n"));
            xml.append("</s:Codelist>\n");
        });
        xml.append("</s:Codelists>\n<s:Concepts>");
        xml.append("<s:ConceptScheme id=\"CS_%s\" %s>%s".formatted(id, OWNED, name("Concepts")));
        for (List<String> concepts : List.of(dimensions, List.of(SdmxLayout.TIME, "OBS_VALUE"), attributes)) {
            concepts.forEach(
                    concept -> xml.append("\n<s:Concept id=\"" + concept + "\">" + name(concept) + "</s:Concept>"));
        }
        xml.append("\n</s:ConceptScheme></s:Concepts>\n<s:DataStructures>");
        xml.append("<s:DataStructure id=\"DSD_%s\" %s>%s".formatted(id, OWNED, name(table.label())));
        components(layout, attributes, xml);
        xml.append("</s:DataStructure></s:DataStructures>\n</m:Structures>\n</m:Structure>\n");
        try {
            out.write(xml.toString().getBytes(StandardCharsets.UTF_8));
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void components(SdmxLayout layout, List<String> attributes, StringBuilder xml) {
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
        for (String attribute : attributes) {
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
