package org.vigente.cli.versions;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.explain.Explanation;
import org.vigente.analysis.explain.RoundedParts;
import org.vigente.analysis.explain.SettingChange;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.terminal.Terminal;
import org.vigente.cli.terminal.TextTable;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Explains why two versions differ. */
@Command(name = "diff", description = "Splits the change of a figure between two versions into its causes.")
public final class DiffCommand implements Callable<Integer> {
    private static final String SIGNED = "%+,.2f";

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

    @Option(
            names = "--indicator",
            paramLabel = "NAME",
            description = "Such as births, deaths, population_6_11 or a derived series. By default, population.")
    @Nullable
    String indicator;

    @Override
    public Integer call() throws IOException {
        var query = new Query(Links.study(study) + "/diff")
                .with("from", from)
                .with("to", to)
                .with("year", year);
        query.with("region", region).with("sex", sex).with("age", age).with("scenario", scenario);
        query.with("indicator", indicator);
        format.print(ServerClient.find(data).get(query.toString()), Explanation.class, DiffCommand::print);
        return 0;
    }

    /** The column of persons adds up to the change as printed, and each row's two parts to its persons. */
    private static void print(Explanation why, Terminal terminal) {
        terminal.out().println(terminal.text(why.summary()));
        List<Explanation.Cause> causes = why.causes();
        if (causes.isEmpty()) {
            return;
        }
        double[] persons = RoundedParts.of(
                causes.stream().mapToDouble(Explanation.Cause::persons).toArray(), why.change(), 2);
        List<double[]> parts = IntStream.range(0, persons.length)
                .mapToObj(i -> RoundedParts.of(
                        new double[] {causes.get(i).estimates(), causes.get(i).projection()}, persons[i], 2))
                .toList();
        terminal.out().println();
        TextTable.of(IntStream.range(0, persons.length).boxed().toList())
                .left("cause", i -> causes.get(i).cause())
                .right("persons", i -> terminal.figure(SIGNED, persons[i]))
                .right("estimates", i -> terminal.figure(SIGNED, parts.get(i)[0]))
                .right("projection", i -> terminal.figure(SIGNED, parts.get(i)[1]))
                .left("changed", i -> changed(causes.get(i)))
                .print(terminal);
    }

    private static Object changed(Explanation.Cause cause) {
        return cause.settings().isEmpty()
                ? cause.changed()
                : Message.joined(
                        "; ",
                        cause.settings().stream().map(SettingChange::describe).toList());
    }
}
