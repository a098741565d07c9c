package org.vigente.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.sql.Connection;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.testing.Country;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** 5,570 regions by sex and single age, with 13 observed years and 37 projected, against a tenth of them. */
final class Scale {
    private static final int REGIONS = 5_570;
    private static final double PERSONS_A_REGION = 36_000;
    private static final int HORIZON = Country.FIRST_YEAR + 50;
    private static final String TENTH = "557 regions";

    private record Cost(double seconds, double megabytes) {}

    private record Served(Cost first, Cost next) {}

    private Scale() {}

    static void run(Path folder) throws Exception {
        Path small = write(folder, "small", REGIONS / 10);
        Path large = write(folder, "large", REGIONS);
        Report.compare("project, as a whole process", project(large), TENTH, project(small), "s");
        computed(small);
        compare("Computed", computed(large), computed(small), "Heap held");
        Served tenth = served(small);
        Served whole = served(large);
        compare("study add --wait", whole.first(), tenth.first(), "Stored");
        compare("A late birth", whole.next(), tenth.next(), "Stored");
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

    /** On a new server, whose broker shares the heap. */
    private static Served served(Path study) throws Exception {
        try (RunningServer server = Product.serve();
                Connection database = server.database()) {
            long empty = Product.storedBytes(database);
            double first = Report.seconds(
                    () -> server.run("study", "add", study.toString(), "--wait").ok());
            long once = Product.storedBytes(database);
            var served = new ServedStudy(server, study.getParent().getFileName().toString());
            double next = new Probes(served, database, Country.region(0)).oneByOne(1)[0];
            return new Served(
                    new Cost(first, (once - empty) / 1e6),
                    new Cost(next, (Product.storedBytes(database) - once) / 1e6));
        }
    }

    private static long heap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
