package org.vigente.formats.write.sdmx;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Set;
import org.vigente.engine.result.ResultBlock;
import org.vigente.formats.write.text.TextRows;

/** A table as SDMX-CSV. The two versions differ only in the columns that name the dataflow. */
public enum SdmxCsv {
    VERSION_1("DATAFLOW", "%s"),
    VERSION_2("STRUCTURE,STRUCTURE_ID,ACTION", "dataflow,%s,R");

    private final String heading;
    private final String lead;

    SdmxCsv(String heading, String lead) {
        this.heading = heading;
        this.lead = lead;
    }

    /** Prints the observations that a query asks for, of the rows that pass the filter. */
    public void write(
            SdmxQuery query,
            Iterable<ResultBlock> blocks,
            Map<String, Set<String>> filter,
            String study,
            long version,
            OutputStream out) {
        SdmxLayout layout = query.layout();
        boolean valued = query.shows(SdmxLayout.VALUE);
        boolean flagged = query.shows(SdmxLayout.STATUS);
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        var line = new StringBuilder(heading).append(',').append(String.join(",", layout.dimensions()));
        line.append(layout.hasTime() ? "," + SdmxLayout.TIME : "").append(valued ? "," + SdmxLayout.VALUE : "");
        query.attributes().forEach(attribute -> line.append(',').append(attribute));
        print(writer, line.append("\r\n"));

        String start = lead.replace("%s", SdmxLayout.AGENCY + ":DF_" + layout.id() + "(" + SdmxLayout.VERSION + ")");
        String end = (query.shows(SdmxLayout.STUDY) ? "," + TextRows.csvField(study) : "")
                + (query.shows(SdmxLayout.VERSION_ID) ? "," + (version > 0 ? version : "") : "")
                + "\r\n";
        query.forEach(blocks, filter, (codes, labels, period, value, status) -> {
            line.setLength(0);
            line.append(start);
            for (String code : codes) {
                line.append(',').append(code);
            }
            line.append(period.isEmpty() ? "" : "," + period);
            if (valued) {
                SdmxLayout.appendValue(value, line.append(','));
            }
            print(writer, line.append(flagged ? "," + status : "").append(end));
        });
        flush(writer);
    }

    private static void print(Writer writer, CharSequence text) {
        try {
            writer.append(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void flush(Writer writer) {
        try {
            writer.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
