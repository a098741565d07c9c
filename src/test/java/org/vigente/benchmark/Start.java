package org.vigente.benchmark;

import java.nio.file.Path;
import org.vigente.testing.Country;
import org.vigente.testing.RunningServer;

/** Whole processes through the launcher, against one that only prints its version. */
final class Start {
    private static final int RUNS = 5;
    private static final String LEAST = "--version";

    private Start() {}

    static void run(Path folder) throws Exception {
        double least = Report.medianSeconds(RUNS, () -> Product.run(LEAST));
        Report.compare("project, national", project(folder, 1), LEAST, least, "s");
        Report.compare("project, 19 regions", project(folder, Events.REGIONS), LEAST, least, "s");
        long start = System.nanoTime();
        try (RunningServer server = Product.serve()) {
            Report.compare("serve, on an empty directory", Report.secondsSince(start), LEAST, least, "s");
            server.stop();
            start = System.nanoTime();
            server.restart();
            Report.compare("serve, again", Report.secondsSince(start), LEAST, least, "s");
        }
    }

    private static double project(Path folder, int regions) throws Exception {
        Path study = new Country(regions, 3.4e6).study(folder, "start-" + regions, 2050, "");
        String out = study.resolveSibling("out").toString();
        return Report.medianSeconds(RUNS, () -> Product.run("project", study.toString(), "--out", out));
    }
}
