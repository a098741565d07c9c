package org.vigente.formats.write.sdmx;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;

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

    private final SdmxLayout layout;
    private final OutputStream out;
    private final String origin;

    /** The dimensions that name a series. In a table with no time, the last one names the observation instead. */
    private final List<String> keyed;

    private final String observed;
    private final Map<String, StringBuilder> series = new LinkedHashMap<>();
    private int gathered;

    private SdmxXml(SdmxLayout layout, String study, long version, OutputStream out) {
        this.layout = layout;
        this.out = out;
        // Like the codes, a study's name has nothing in it to escape.
        this.origin = attribute("STUDY", study) + (version > 0 ? attribute("VERSION_ID", Long.toString(version)) : "");
        List<String> all = layout.dimensions();
        this.keyed = layout.hasTime() ? all : all.subList(0, all.size() - 1);
        this.observed = layout.hasTime() ? SdmxLayout.TIME : all.get(keyed.size());
    }

    /** Prints the observations whose rows pass the filter, and whose codes and period are wanted. */
    public static void write(
            ResultTable table,
            Iterable<ResultBlock> blocks,
            Map<String, Set<String>> filter,
            BiPredicate<String[], String> wanted,
            String study,
            long version,
            OutputStream out) {
        var xml = new SdmxXml(new SdmxLayout(table), study, version, out);
        xml.open();
        xml.layout.forEach(blocks, filter, (codes, labels, period, value, status) -> {
            if (wanted.test(codes, period)) {
                xml.add(codes, period, value, status);
            }
        });
        xml.printSeries();
        xml.print("</message:DataSet>\n</message:StructureSpecificData>\n");
    }

    private void open() {
        String id = "DSD_" + layout.id();
        String namespace = "urn:sdmx:org.sdmx.infomodel.datastructure.DataStructure=%s:%s(%s):ObsLevelDim:%s"
                .formatted(SdmxLayout.AGENCY, id, SdmxLayout.VERSION, observed);
        print(OPENING.formatted(SdmxLayout.AGENCY, id, SdmxLayout.VERSION, namespace, observed, SdmxLayout.PREPARED));
    }

    private void add(String[] codes, String period, double value, String status) {
        var key = new StringBuilder();
        for (int i = 0; i < keyed.size(); i++) {
            key.append(attribute(keyed.get(i), codes[i]));
        }
        StringBuilder text = series.computeIfAbsent(key.toString(), unused -> new StringBuilder());
        text.append("<Obs").append(attribute(observed, layout.hasTime() ? period : codes[keyed.size()]));
        SdmxLayout.appendValue(value, text.append(" OBS_VALUE=\""));
        text.append('"').append(status.isEmpty() ? "" : attribute("OBS_STATUS", status));
        text.append(origin).append("/>\n");
        if (++gathered == MOST_GATHERED) {
            printSeries();
        }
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
