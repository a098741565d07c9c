package org.vigente.cli.audit;

import static org.vigente.cli.options.ListFormat.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Rebuilds the counts of events. */
@Command(name = "rebuild-counts", description = "Counts the ledger again, and repairs the counts of events.")
public final class RebuildCountsCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Override
    public Integer call() throws IOException {
        JsonNode rebuilt = ServerClient.find(data).post(Links.API + "/counts/rebuild");
        JsonNode repaired = rebuilt.path("repaired");
        PrintWriter out = spec.commandLine().getOut();
        format.print(rebuilt, out, () -> {
            out.println("Counted " + text(rebuilt, "entries") + " entries of the ledger. "
                    + (repaired.isEmpty() ? "The counts were right." : "These counts were wrong, and are repaired:"));
            if (!repaired.isEmpty()) {
                ListFormat.table(out, repaired, "source", "kind", "periods");
            }
        });
        return 0;
    }
}
