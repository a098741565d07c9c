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
import java.util.function.BiPredicate;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.write.text.TextRows;

/** A table as SDMX-CSV 2.0. */
public final class SdmxCsv {
    private SdmxCsv() {}

    /** Prints the observations whose rows pass the filter, and whose codes and period are wanted. */
    public static void write(
            ResultTable table,
            Iterable<ResultBlock> blocks,
            Map<String, Set<String>> filter,
            BiPredicate<String[], String> wanted,
            String study,
            long version,
            OutputStream out) {
        var layout = new SdmxLayout(table);
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        var line = new StringBuilder("STRUCTURE,STRUCTURE_ID,ACTION,").append(String.join(",", layout.dimensions()));
        line.append(layout.hasTime() ? "," + SdmxLayout.TIME : "").append(",OBS_VALUE");
        print(writer, line.append(layout.hasStatus() ? ",OBS_STATUS" : "").append(",STUDY,VERSION_ID\r\n"));
        String start = "dataflow,%s:DF_%s(%s),R".formatted(SdmxLayout.AGENCY, layout.id(), SdmxLayout.VERSION);
        String end = "," + TextRows.csvField(study) + "," + (version > 0 ? version : "") + "\r\n";
        layout.forEach(blocks, filter, (codes, labels, period, value, status) -> {
            if (!wanted.test(codes, period)) {
                return;
            }
            line.setLength(0);
            line.append(start);
            for (String code : codes) {
                line.append(',').append(code);
            }
            line.append(period.isEmpty() ? "," : "," + period + ",");
            SdmxLayout.appendValue(value, line);
            print(writer, line.append(status.isEmpty() ? "" : "," + status).append(end));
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
