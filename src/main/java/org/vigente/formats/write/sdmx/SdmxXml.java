package org.vigente.formats.write.sdmx;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vigente.engine.result.ResultBlock;

/** A table as structure-specific data of SDMX-ML 2.1, for the many clients that read no SDMX-CSV 2.0. */
public final class SdmxXml {
    /** Blocks come by year, so series are gathered in memory. Past this, they are printed and begun again. */
    private static final int MOST_GATHERED = 100_000;

    private static final String OPENING = """
            <?xml version="1.0" encoding="UTF-8"?>
            <message:StructureSpecificData xmlns:message="http://www.sdmx.org/resources/sdmxml/schemas/v2_1/message" \
            xmlns:ss="http://www.sdmx.org/resources/sdmxml/schemas/v2_1/data/structurespecific" \
            xmlns:common="http://www.sdmx.org/resources/sdmxml/schemas/v2_1/common" \
            xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:ns1="%4$s">
            <message:Header><message:ID>DATA</message:ID><message:Test>false</message:Test>\
            <message:Prepared>%6$s</message:Prepared><message:Sender id="%1$s"/>
            <message:Structure structureID="%2$s" namespace="%4$s" dimensionAtObservation="%5$s">\
            <common:Structure><Ref agencyID="%1$s" id="%2$s" version="%3$s"/></common:Structure></message:Structure>
            </message:Header>
            <message:DataSet ss:dataScope="DataStructure" xsi:type="ns1:DataSetType" ss:structureRef="%2$s">
            """;

    private final SdmxQuery query;
    private final List<String> dimensions;
    private final OutputStream out;
    private final String origin;

    private final Map<String, StringBuilder> series = new LinkedHashMap<>();
    private int gathered;

    private SdmxXml(SdmxQuery query, String study, long version, OutputStream out) {
        this.query = query;
        this.dimensions = query.layout().dimensions();
        this.out = out;
        // Like the codes, a study's name has nothing in it to escape.
        this.origin = shown(SdmxLayout.STUDY, study)
                + (version > 0 ? shown(SdmxLayout.VERSION_ID, Long.toString(version)) : "");
    }

    /** Prints the observations that a query asks for, of the rows that pass the filter. */
    public static void write(
            SdmxQuery query,
            Iterable<ResultBlock> blocks,
            Map<String, Set<String>> filter,
            String study,
            long version,
            OutputStream out) {
        var xml = new SdmxXml(query, study, version, out);
        xml.open();
        query.forEach(blocks, filter, (codes, labels, period, value, status) -> xml.add(codes, period, value, status));
        xml.printSeries();
        xml.print("</message:DataSet>\n</message:StructureSpecificData>\n");
    }

    private void open() {
        String id = "DSD_" + query.layout().id();
        String namespace = "urn:sdmx:org.sdmx.infomodel.datastructure.DataStructure=%s:%s(%s):ObsLevelDim:%s"
                .formatted(SdmxLayout.AGENCY, id, SdmxLayout.VERSION, query.observed());
        print(OPENING.formatted(
                SdmxLayout.AGENCY, id, SdmxLayout.VERSION, namespace, query.observed(), SdmxLayout.PREPARED));
    }

    private void add(String[] codes, String period, double value, String status) {
        boolean flat = query.observed().equals(SdmxQuery.FLAT);
        var key = new StringBuilder();
        var text = new StringBuilder("<Obs");
        for (int i = 0; i < codes.length + (period.isEmpty() ? 0 : 1); i++) {
            String name = i < codes.length ? dimensions.get(i) : SdmxLayout.TIME;
            (flat || name.equals(query.observed()) ? text : key)
                    .append(attribute(name, i < codes.length ? codes[i] : period));
        }
        if (query.shows(SdmxLayout.VALUE)) {
            SdmxLayout.appendValue(value, text.append(" OBS_VALUE=\""));
            text.append('"');
        }
        text.append(shown(SdmxLayout.STATUS, status)).append(origin).append("/>\n");
        if (flat) {
            print(text.toString());
            return;
        }
        series.computeIfAbsent(key.toString(), unused -> new StringBuilder()).append(text);
        if (++gathered == MOST_GATHERED) {
            printSeries();
        }
    }

    private String shown(String name, String value) {
        return query.shows(name) ? attribute(name, value) : "";
    }

    private void printSeries() {
        series.forEach((key, observations) -> print("<Series" + key + ">\n" + observations + "</Series>\n"));
        series.clear();
        gathered = 0;
    }

    private static String attribute(String name, String value) {
        return " " + name + "=\"" + value + '"';
    }

    private void print(String text) {
        try {
            out.write(text.getBytes(StandardCharsets.UTF_8));

        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
