package org.vigente.benchmark;

import java.nio.file.Path;
import java.sql.Connection;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.testing.Country;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** 1,000 trajectories of 19 regions to 2050, and what they cost the central result. */
final class Trajectories {
    private static final int PROBES = 20;

    private Trajectories() {}

    static void run(Path folder) throws Exception {
        var country = new Country(Events.REGIONS, 3.4e6);
        Path certain = country.study(folder, "certain", 2050, "");
        Path uncertain = country.study(folder, "uncertain", 2050, "uncertainty: {trajectories: 1000}");
        LoadedStudy loaded = Product.read(uncertain);
        long start = System.nanoTime();
        var central = (Outcome.Computed) new Engine().revise(loaded.study(), loaded.snapshot());
        double alone = Report.secondsSince(start);
        start = System.nanoTime();
        Report.require(!Engine.intervals(central).blocks().isEmpty(), "No intervals were computed");
        Report.compare("1,000 trajectories, first run", Report.secondsSince(start), "the central result", alone, "s");
        try (RunningServer server = Product.serve();
                Connection database = server.database()) {
            Probes without = probes(server, database, certain);
            without.oneByOne(PROBES);
            double baseline = Report.quantile(without.oneByOne(PROBES), 0.95);
            double with = Report.quantile(probes(server, database, uncertain).oneByOne(PROBES), 0.95);
            Report.compare("95% freshness while intervals are computed", with, "with none", baseline, "s");
        }
    }

    private static Probes probes(RunningServer server, Connection database, Path file) throws Exception {
        server.run("study", "add", file.toString(), "--wait").ok();
        var study = new ServedStudy(server, file.getParent().getFileName().toString());
        return new Probes(study, database, Country.region(0));
    }
}
