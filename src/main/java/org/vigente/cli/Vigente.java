package org.vigente.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.vigente.cli.access.ActionsCommand;
import org.vigente.cli.access.TokenCommand;
import org.vigente.cli.audit.BundleCommand;
import org.vigente.cli.audit.CheckpointCommand;
import org.vigente.cli.audit.LineageCommand;
import org.vigente.cli.audit.RebuildCountsCommand;
import org.vigente.cli.audit.VerifyCommand;
import org.vigente.cli.calc.CalcCommand;
import org.vigente.cli.inputs.ImportCommand;
import org.vigente.cli.inputs.ImportsCommand;
import org.vigente.cli.inputs.RejectionsCommand;
import org.vigente.cli.inputs.SendCommand;
import org.vigente.cli.server.BackupCommand;
import org.vigente.cli.server.DemoCommand;
import org.vigente.cli.server.RestoreCommand;
import org.vigente.cli.server.ServeCommand;
import org.vigente.cli.server.SetupCommand;
import org.vigente.cli.server.StatusCommand;
import org.vigente.cli.studies.BacktestCommand;
import org.vigente.cli.studies.InitCommand;
import org.vigente.cli.studies.ProjectCommand;
import org.vigente.cli.studies.StudyCommand;
import org.vigente.cli.terminal.LanguageOption;
import org.vigente.cli.terminal.Usage;
import org.vigente.cli.versions.DiffCommand;
import org.vigente.cli.versions.ExportCommand;
import org.vigente.cli.versions.NoteCommand;
import org.vigente.cli.versions.ReleaseCommand;
import org.vigente.cli.versions.ReleasesCommand;
import org.vigente.cli.versions.RevisionsCommand;
import org.vigente.cli.versions.VersionsCommand;
import org.vigente.cli.versions.WaitCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ScopeType;

/** The root command, with the list of commands. */
@Command(
        name = "vigente",
        description = "A population projection that stays current.",
        version = "vigente 0.2.0",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT)
public final class Vigente {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ServeCommand.class,
            StudyCommand.class,
            ImportCommand.class,
            ImportsCommand.class,
            SendCommand.class,
            WaitCommand.class,
            StatusCommand.class,
            VersionsCommand.class,
            RejectionsCommand.class,
            ExportCommand.class,
            NoteCommand.class,
            ReleaseCommand.class,
            ReleasesCommand.class,
            RevisionsCommand.class,
            TokenCommand.class,
            ActionsCommand.class,
            LineageCommand.class,
            VerifyCommand.class,
            BundleCommand.class,
            CheckpointCommand.class,
            RebuildCountsCommand.class,
            InitCommand.class,
            DiffCommand.class,
            SetupCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            ProjectCommand.class,
            BacktestCommand.class,
            CalcCommand.class,
            CommandLine.HelpCommand.class);

    @Mixin
    final LanguageOption language = new LanguageOption();

    private Vigente() {}

    /**
     * The command line for these arguments, printing UTF-8 whatever the locale. If they start with a command it has that
     * one alone, since reading every command's options would take longer than most of them run.
     */
    public static CommandLine commandLine(String... arguments) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> {
                    Command command = type.getAnnotation(Command.class);
                    return arguments.length > 0 && command.name().equals(arguments[0]) && !command.helpCommand();
                })
                .toList();
        var root = new CommandLine(new Vigente());
        (named.isEmpty() ? COMMANDS : named).forEach(root::addSubcommand);
        return root.setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionStrategy(parsed -> {
                    Usage.translate(parsed.commandSpec());
                    return new CommandLine.RunLast().execute(parsed);
                })
                .setParameterExceptionHandler(ExitCodes::ofArguments)
                .setExecutionExceptionHandler(ExitCodes::ofExecution);
    }
}
