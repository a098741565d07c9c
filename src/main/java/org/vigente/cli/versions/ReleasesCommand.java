package org.vigente.cli.versions;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.terminal.TextTable;
import org.vigente.messaging.Links;
import org.vigente.role.api.releases.ReleaseView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Lists a study's releases. */
@Command(name = "releases", description = "Lists a study's releases and withdrawals, oldest first.")
public final class ReleasesCommand implements Callable<Integer> {

    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Parameters(paramLabel = "STUDY", description = "The study's name.")
    String study;

    @Override
    public Integer call() throws IOException {
        JsonNode entries = ServerClient.find(data).get(Links.study(study) + "/releases");
        format.print(
                entries,
                ReleaseView[].class,
                (all, terminal) -> TextTable.of(List.of(all))
                        .right("entry", ReleaseView::number)
                        .left("action", ReleaseView::action)
                        .right("version", ReleaseView::version)
                        .left("state", ReleaseView::state)
                        .left("status", ReleaseView::status)
                        .left("revision", ReleaseView::revision)
                        .left("effective", ReleaseView::effective)
                        .left("by", ReleaseView::actor)
                        .left("reason", ReleaseView::reason)
                        .print(terminal));
        return 0;
    }
}
