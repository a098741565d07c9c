package org.vigente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vigente.cli.options.ReadingOptions;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** With {@code -Dvigente.record=true}, it rewrites docs/commands.md from the commands' own help. */
class CommandReferenceTest {
    private static final Path PAGE = Path.of("docs/commands.md");
    private static final String DATA = "--data DIR";
    private static final String OPTIONS = "| Argument | Meaning |\n|---|---|\n";

    /** The page that teaches each command. */
    private static final Map<String, String> TAUGHT = Stream.of(
                    "demo examples/demo/README.md",
                    "serve serving.md",
                    "study command-line.md#storing-a-study",
                    "import imports.md",
                    "imports imports.md#withdraw-an-import",
                    "send events.md#sending",
                    "wait command-line.md#waiting-for-a-version",
                    "status command-line.md#reading-the-status",
                    "versions how-to/publish.md",
                    "rejections events.md#rejections",
                    "export tables.md",
                    "note publication.md#the-methodological-note",
                    "release releases.md#releasing-by-hand",
                    "releases releases.md#releasing-by-hand",
                    "revisions releases.md#vintages",
                    "token access.md",
                    "actions access.md#roles",
                    "lineage audit.md#lineage",
                    "verify audit.md#verifying",
                    "bundle audit.md#bundles",
                    "checkpoint audit.md#the-log",
                    "rebuild-counts audit.md#rebuilding-the-counts",
                    "init command-line.md#working-with-no-server",
                    "diff explain.md",
                    "setup deployment.md#your-own-kafka-and-postgresql",
                    "backup operations.md#backup-and-restore",
                    "restore operations.md#backup-and-restore",
                    "project command-line.md#working-with-no-server",
                    "backtest backtest.md",
                    "calc calc.md",
                    "help command-line.md")
            .map(entry -> entry.split(" "))
            .collect(Collectors.toMap(entry -> entry[0], entry -> entry[1]));

    private final CommandSpec root = Vigente.commandLine().getCommandSpec();
    private final CommandSpec reading = CommandSpec.forAnnotatedObject(new ReadingOptions());

    @Test
    void thePageIsCurrent() throws IOException {
        assertThat(TAUGHT.keySet())
                .as("the commands with a page that teaches them")
                .isEqualTo(root.subcommands().keySet());
        String generated = page();
        if (Boolean.getBoolean("vigente.record")) {
            Files.writeString(PAGE, generated);
        }
        assertThat(Files.readString(PAGE))
                .as("%s; rewrite it with -Dvigente.record=true", PAGE)
                .isEqualTo(generated);
    }

    private String page() {
        var page = new StringBuilder("""
                <!-- Generated from the commands' own help: mvn test -Dtest=CommandReferenceTest -Dvigente.record=true -->
                # Commands

                This page lists every command and option, as `vigente COMMAND --help` does. [Using the commands](command-line.md) explains what they
                have in common.

                | Command | Does | Explained in |
                |---|---|---|
                """);
        root.subcommands()
                .forEach((name, command) -> page.append("| [`%s`](#%s) | %s | [%s](%s) |\n"
                        .formatted(
                                name,
                                name,
                                text(command.getCommandSpec().usageMessage().description())
                                        .split("(?<=\\.) ")[0],
                                TAUGHT.get(name).replaceFirst("(/README)?\\.md.*", ""),
                                TAUGHT.get(name))));
        page.append(
                        "\n`--data DIR` names the [server's data directory](command-line.md#finding-the-server). Every command takes these options.\n\n")
                .append(table(root.options()));
        root.subcommands().values().forEach(command -> describe(command, "##", page));
        return page.append("\n## Reading options\n\nThese say [how a table is read](files.md#options).\n\n")
                .append(table(reading.options()))
                .toString();
    }

    private void describe(CommandLine command, String heading, StringBuilder page) {
        CommandSpec spec = command.getCommandSpec();
        boolean reads = spec.mixins().values().stream().anyMatch(mixin -> mixin.userObject() instanceof ReadingOptions);
        List<ArgSpec> own = Stream.<ArgSpec>concat(
                        spec.positionalParameters().stream(),
                        spec.options().stream()
                                .filter(option -> root.findOption(option.longestName()) == null
                                        || !(option.inherited() || option.usageHelp() || option.versionHelp()))
                                .filter(option -> !reads || reading.findOption(option.longestName()) == null))
                .filter(argument -> !argument.hidden() && !name(argument).equals(DATA))
                .toList();
        String usage = Stream.concat(
                        Stream.of(spec.qualifiedName()),
                        own.stream()
                                .filter(argument ->
                                        argument.isPositional() || (argument.required() && argument.group() == null))
                                .map(argument -> argument.required() ? name(argument) : "[" + name(argument) + "]"))
                .collect(Collectors.joining(" ", "", spec.findOption("--data") == null ? "" : " [" + DATA + "]"));
        page.append("\n%s %s\n\n    %s\n\n%s\n"
                .formatted(
                        heading,
                        spec.qualifiedName().replaceFirst("vigente ", ""),
                        usage,
                        text(spec.usageMessage().description())));
        page.append(own.isEmpty() ? "" : "\n" + table(own));
        page.append(reads ? "\nIt also takes the [reading options](#reading-options).\n" : "");
        command.getSubcommands().values().forEach(inner -> describe(inner, heading + "#", page));
    }

    private static String table(List<? extends ArgSpec> arguments) {
        return arguments.stream()
                .map(argument -> "| `%s` | %s |\n"
                        .formatted(
                                name(argument).replace("|", "\\|"),
                                text(argument.description()).replace("|", "\\|")))
                .collect(Collectors.joining("", OPTIONS, ""));
    }

    private static String name(ArgSpec argument) {
        return argument instanceof OptionSpec option
                ? Stream.of(option.names())
                                .filter(name -> name.startsWith("--"))
                                .collect(Collectors.joining(", "))
                        + value(option)
                : argument.paramLabel();
    }

    private static String value(OptionSpec option) {
        String label = option.paramLabel()
                + (option.splitRegex().isEmpty() || option.paramLabel().contains(",") ? "" : ",...");
        return option.typeInfo().isBoolean() ? "" : option.arity().min() == 0 ? " [" + label + "]" : " " + label;
    }

    private static String text(String[] lines) {
        return String.join(" ", lines).replace("%n", " ").replace("%%", "%").strip();
    }
}
