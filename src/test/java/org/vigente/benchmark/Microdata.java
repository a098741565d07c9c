package org.vigente.benchmark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.vigente.testing.RunningServer;
import org.vigente.testing.SampleDbf;

/** Five million synthetic deaths in DATASUS's layout, counted from DBF and from CSV in a heap of 512 MB. */
final class Microdata {
    private static final int RECORDS = 5_000_000;
    private static final int YEARS = 10;

    private Microdata() {}

    static void run(Path folder) throws Exception {
        Path dbf = folder.resolve("deaths.dbf");
        Path csv = folder.resolve("deaths.csv");
        write(dbf, csv);
        Report.compare("import --dry-run, 5 million DBF records", seconds(dbf), "the same as CSV", seconds(csv), "s");
    }

    private static double seconds(Path file) throws Exception {
        ProcessBuilder command = RunningServer.launcher(
                List.of("import", file.toString(), "--mapping", "brazil-sim-deaths", "--dry-run"));
        command.environment().put("VIGENTE_JAVA_OPTS", "-Xmx512m");
        long start = System.nanoTime();
        String report = Product.output(command);
        long years = report.lines()
                .filter(line -> line.matches(" *20\\d\\d +" + RECORDS / YEARS))
                .count();
        Report.require(years == YEARS, "The totals are wrong: " + report);
        return Report.secondsSince(start);
    }

    static void write(Path dbf, Path csv) throws IOException {
        var random = new Random(1);
        try (OutputStream records = new BufferedOutputStream(Files.newOutputStream(dbf));
                var lines = Files.newBufferedWriter(csv)) {
            records.write(SampleDbf.header(
                    RECORDS,
                    "TIPOBITO C 1",
                    "DTOBITO C 8",
                    "DTCADASTRO C 8",
                    "SEXO C 1",
                    "IDADE C 3",
                    "CODMUNRES C 6"));
            lines.write("TIPOBITO,DTOBITO,DTCADASTRO,SEXO,IDADE,CODMUNRES\n");
            DateTimeFormatter dayFirst = DateTimeFormatter.ofPattern("ddMMuuuu", Locale.ROOT);
            for (int i = 0; i < RECORDS; i++) {
                LocalDate died = LocalDate.ofYearDay(2010 + i / (RECORDS / YEARS), 1 + random.nextInt(365));
                List<String> cells = List.of(
                        "2",
                        dayFirst.format(died),
                        dayFirst.format(died.plusDays(random.nextInt(45))),
                        Integer.toString(1 + random.nextInt(2)),
                        Integer.toString(400 + random.nextInt(100)),
                        Integer.toString(110_000 + random.nextInt(270_000)));
                records.write((" " + String.join("", cells)).getBytes(StandardCharsets.US_ASCII));
                lines.write(String.join(",", cells) + "\n");
            }
        }
    }
}
