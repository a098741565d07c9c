package org.vigente.benchmark;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeSet;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.vigente.host.embedded.PrivateFiles;

/** Runs one benchmark, on synthetic data in a folder of its own. {@code src/build/benchmark} builds and calls it. */
public final class Benchmarks {
    private static final Map<String, Part> PARTS = Map.ofEntries(
            part("kernel", Kernel::run),
            part("intake", Throughput::run),
            part("freshness", Freshness::run),
            part("crowd", Crowd::run),
            part("incremental", Incremental::run),
            part("storage", Storage::run),
            part("scale", Scale::run),
            part("console", ConsolePages::run),
            part("trajectories", Trajectories::run),
            part("coverage", IntervalCoverage::nations),
            part("regional-coverage", IntervalCoverage::regions),
            part("start", Start::run),
            part("microdata", Microdata::run),
            part("crash", Crash::run));

    private interface Part {
        void run(Path folder) throws Exception;
    }

    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        Part part = PARTS.get(arguments[0]);
        if (part == null) {
            System.err.println("Name some of: " + String.join(", ", new TreeSet<>(PARTS.keySet())));
            System.exit(2);
        }
        Logger.getLogger("").setLevel(Level.SEVERE);
        Report.line(
                "%n== %s (%d cores, Java %s, load average %.1f)",
                arguments[0],
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("java.version"),
                ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
        Path folder = Files.createTempDirectory("vigente-benchmark");
        try {
            part.run(folder);
        } finally {
            PrivateFiles.deleteTree(folder);
        }
    }

    private static Map.Entry<String, Part> part(String name, Part part) {
        return Map.entry(name, part);
    }
}
