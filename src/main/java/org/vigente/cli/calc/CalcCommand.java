package org.vigente.cli.calc;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.cli.options.ReadingOptions;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.formats.read.counts.ReadOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs one demographic method on one table, with no study and no server. */
@Command(name = "calc", description = "Runs one method on one table and prints the result. Alone, lists the methods.")
@SuppressWarnings("NullAway.Init")
public final class CalcCommand implements Runnable {
    enum SheetOutput {
        CSV,
        JSON
    }

    @Spec
    CommandSpec spec;

    @Parameters(index = "0", arity = "0..1", paramLabel = "METHOD", description = "Without a file, shows its options.")
    @Nullable
    String method;

    @Parameters(index = "1", arity = "0..1", paramLabel = "FILE", description = "The table.")
    @Nullable
    Path file;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "An option of the method.")
    Map<String, String> options = new LinkedHashMap<>();

    @Mixin
    ReadingOptions table;

    @Option(
            names = "--by",
            split = ",",
            paramLabel = "COLUMN",
            description = "Runs once for each value, as it does for scenario, region, year and sex.")
    List<String> by = new ArrayList<>();

    @Option(names = "--format", paramLabel = "csv|json", description = "By default, csv.")
    @Nullable
    SheetOutput format;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (method != null && file != null) {
            ReadOptions reading = table.toRead(Terminal.of(spec));
            if (reading.year() != null) {
                throw BadInputException.of("calc.one-year", reading.year());
            }
            print(Calculations.run(method, file, reading, options, by), out);
        } else if (!options.isEmpty() || table.isAnyGiven() || !by.isEmpty()) {
            throw BadInputException.of("calc.name-method");
        } else if (method != null) {
            out.print(Calculations.help(method, language()));
        } else if (format != null) {
            print(Calculations.catalogue(language()), out);
        } else {
            out.print(Calculations.overview(language()));
            out.println("\n" + language().word("calc.how-to-run"));
        }
        out.flush();
    }

    private void print(Sheet sheet, PrintWriter out) {
        sheet.warnings()
                .forEach(warning ->
                        spec.commandLine().getErr().println(language().word("calc.warning", warning)));
        if (format == SheetOutput.JSON) {
            sheet.writeJson(out);
        } else {
            sheet.writeCsv(out);
        }
    }

    private Language language() {
        return Terminal.of(spec).language();
    }
}
