package org.vigente.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.sql.Connection;
import org.vigente.files.LoadedStudy;
import org.vigente.revision.Engine;
import org.vigente.revision.Outcome;
import org.vigente.testing.RunningServer;

/** 5,570 regions by sex and single age, with 13 observed years and 37 projected, against a tenth of them. */
final class Scale {
    private static final int REGIONS = 5_570;
    private static final double PERSONS_A_REGION = 36_000;
    private static final int HORIZON = Country.FIRST_YEAR + 50;
    private static final String TENTH = "557 regions";

    private record Cost(double seconds, double megabytes) {}

    private Scale() {}

    static void run(Path folder) throws Exception {
        Path small = write(folder, "small", REGIONS / 10);
        Path large = write(folder, "large", REGIONS);
        Report.compare("project, as a whole process", project(large), TENTH, project(small), "s");
        computed(small);
        compare("Computed", computed(large), computed(small), "Heap held");
        // The broker and the smaller study share this heap.
        try (RunningServer server = Product.serve("3g");
                Connection database = server.database()) {
            Cost tenth = served(server, database, small);
            compare("study add --wait", served(server, database, large), tenth, "Stored");
        }
    }

    private static Path write(Path folder, String name, int regions) throws Exception {
        return new Country(regions, regions * PERSONS_A_REGION).study(folder, name, HORIZON, "");
    }

    private static void compare(String time, Cost large, Cost small, String size) {
        Report.compare(time, large.seconds(), TENTH, small.seconds(), "s");
        Report.compare(size, large.megabytes(), TENTH, small.megabytes(), "MB");
    }

    /** Every table is computed and digested, and a small one written. */
    private static double project(Path study) throws Exception {
        String out = study.resolveSibling("out").toString();
        return Report.seconds(() -> Product.run("project", study.toString(), "--tables", "closure", "--out", out));
    }

    private static Cost computed(Path file) {
        LoadedStudy loaded = Product.read(file);
        long before = heap();
        long start = System.nanoTime();
        var engine = new Engine();
        var outcome = (Outcome.Computed) engine.revise(loaded.study(), loaded.snapshot());
        var cost = new Cost(Report.secondsSince(start), (heap() - before) / 1e6);
        Reference.reachabilityFence(new Object[] {loaded, engine, outcome});
        return cost;
    }

    private static Cost served(RunningServer server, Connection database, Path study) throws Exception {
        long before = Product.storedBytes(database);
        double seconds = Report.seconds(
                () -> server.run("study", "add", study.toString(), "--wait").ok());
        return new Cost(seconds, (Product.storedBytes(database) - before) / 1e6);
    }

    private static long heap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
