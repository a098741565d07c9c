package org.vigente.cli.versions;

import static org.vigente.cli.options.ListFormat.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lists a study's releases. */
@Command(name = "releases", description = "Lists a study's releases and withdrawals, oldest first.")
public final class ReleasesCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Parameters(paramLabel = "STUDY", description = "The study's name.")
    String study;

    @Override
    public Integer call() throws IOException {
        JsonNode entries = ServerClient.find(data).get(Links.study(study) + "/releases");
        PrintWriter out = spec.commandLine().getOut();
        List<String> headings =
                List.of(">entry", "action", ">version", "state", "status", "revision", "effective", "by", "reason");
        format.print(
                entries,
                out,
                () -> ListFormat.table(
                        out,
                        headings,
                        entries,
                        entry -> List.of(
                                text(entry, "number"),
                                text(entry, "action"),
                                text(entry, "version"),
                                text(entry, "state"),
                                text(entry, "status"),
                                text(entry, "revision"),
                                ListFormat.time(entry, "effective"),
                                text(entry, "actor"),
                                text(entry, "reason"))));
        return 0;
    }
}
