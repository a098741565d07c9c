package org.vigente.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The root command, with the list of commands. */
@Command(
        name = "vigente",
        description = "A population projection that stays current.",
        version = "vigente 0.1.0",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            StudyCommand.class,
            ImportCommand.class,
            SendCommand.class,
            WaitCommand.class,
            StatusCommand.class,
            VersionsCommand.class,
            RejectionsCommand.class,
            ExportCommand.class,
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
            CommandLine.HelpCommand.class,
        })
public final class Vigente {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private Vigente() {}

    /** The whole command line, printing UTF-8 whatever the locale. */
    public static CommandLine commandLine() {
        return new CommandLine(new Vigente())
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Failures::ofArguments)
                .setExecutionExceptionHandler(Failures::ofExecution);
    }
}
