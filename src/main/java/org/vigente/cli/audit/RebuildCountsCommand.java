package org.vigente.cli.audit;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.terminal.TextTable;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Links;
import org.vigente.service.audit.LiveCounts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Rebuilds the counts of events. */
@Command(name = "rebuild-counts", description = "Counts the ledger again, and repairs the counts of events.")
public final class RebuildCountsCommand implements Callable<Integer> {

    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Override
    public Integer call() throws IOException {
        JsonNode rebuilt = ServerClient.find(data).post(Links.API + "/counts/rebuild");
        format.print(rebuilt, LiveCounts.Rebuilt.class, (done, terminal) -> {
            if (done.repaired().isEmpty()) {
                terminal.say(Message.of("ledger.counts-right", done.entries()));
            } else {
                terminal.say(Message.of("ledger.counts-repaired", done.entries()));
                TextTable.of(done.repaired())
                        .left("source", LiveCounts.Repair::source)
                        .left("kind", LiveCounts.Repair::kind)
                        .left("periods", LiveCounts.Repair::periods)
                        .print(terminal);
            }
        });
        return 0;
    }
}
