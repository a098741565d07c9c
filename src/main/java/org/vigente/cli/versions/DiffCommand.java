package org.vigente.cli.versions;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.terminal.Terminal;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Explains why two versions differ. */
@Command(name = "diff", description = "Splits the change of a population figure between two versions into its causes.")
public final class DiffCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Parameters(index = "0", paramLabel = "STUDY", description = "The study's name.")
    String study;

    @Parameters(index = "1", paramLabel = "A", description = "The version to start from: a number, latest or released.")
    String from;

    @Parameters(index = "2", paramLabel = "B", description = "The version to compare with it.")
    String to;

    @Option(names = "--year", paramLabel = "YEAR", description = "By default, the last year that both versions have.")
    @Nullable
    Integer year;

    @Option(names = "--region", paramLabel = "REGION", description = "By default, the whole country.")
    @Nullable
    String region;

    @Option(names = "--sex", paramLabel = "SEX", description = "female or male. By default, both.")
    @Nullable
    String sex;

    @Option(names = "--age", paramLabel = "AGES", description = "Such as 30, 0-14 or 65+. By default, all.")
    @Nullable
    String age;

    @Option(names = "--scenario", paramLabel = "NAME", description = "By default, main.")
    @Nullable
    String scenario;

    @Override
    public Integer call() throws IOException {
        var query = new Query(Links.study(study) + "/diff")
                .with("from", from)
                .with("to", to)
                .with("year", year);
        query.with("region", region).with("sex", sex).with("age", age).with("scenario", scenario);
        JsonNode answer = ServerClient.find(data).get(query.toString());
        PrintWriter out = spec.commandLine().getOut();
        format.print(answer, out, () -> {
            out.println(ListFormat.text(answer, "summary"));
            if (!answer.path("causes").isEmpty()) {
                out.println();
                ListFormat.table(
                        out,
                        List.of("cause", ">persons", ">estimates", ">projection", "changed"),
                        answer.path("causes"),
                        cause -> List.of(
                                ListFormat.text(cause, "cause"),
                                signed(cause, "persons"),
                                signed(cause, "estimates"),
                                signed(cause, "projection"),
                                ListFormat.text(cause, "changed")));
            }
        });
        return 0;
    }

    private String signed(JsonNode cause, String field) {
        return Terminal.of(spec).figure("%+,.2f", cause.path(field).asDouble());
    }
}
