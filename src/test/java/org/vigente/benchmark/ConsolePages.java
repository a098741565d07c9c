package org.vigente.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vigente.testing.Browser;
import org.vigente.testing.Country;
import org.vigente.testing.RunningServer;

/** How long each page of the console takes to appear for 5,570 regions in 27 states, with a map. */
final class ConsolePages {
    private static final int REGIONS = 5_570;
    private static final int STATES = 27;
    private static final int CORNERS = 40;
    private static final int REGIONS_A_ROW = 75;
    private static final int LOADS = 3;

    /** The overview is timed on a server that has just made a version, and again later. Compare is last, since the engine goes on running for its explanation. */
    private static final List<String> PAGES = List.of(
            "overview",
            "overview?region=Region+4000",
            "ages",
            "ages?region=Region+4000",
            "regions",
            "regions?level=1",
            "scenarios",
            "assumptions",
            "calibration",
            "sources",
            "versions",
            "overview",
            "compare");

    /** The milliseconds from the start of the navigation to the frame after the page was drawn. */
    private static final String DRAWN = """
            return new Promise(resolve => (function look() {
              if (document.querySelector("main[aria-busy=false]")) setTimeout(() => resolve(Math.round(performance.now())));
              else requestAnimationFrame(look);
            })());""";

    /** The same for its late parts too, such as the map. */
    private static final String WHOLE =
            DRAWN.replace(")) setTimeout", ") && !document.querySelector('[aria-busy=true]')) setTimeout");

    private static final String FETCHED = """
            return performance.getEntriesByType("resource").filter(one => one.name.includes("/api/"))
              .reduce((sum, one) => sum + one.encodedBodySize, 0);""";

    private ConsolePages() {}

    static void run(Path folder) throws Exception {
        Path study = write(folder);
        Path late = Files.writeString(folder.resolve("late.csv"), "year,region,births\n2023,Region 1,150\n");
        try (RunningServer server = Product.serve();
                var browser = new Browser(folder)) {
            server.run("study", "add", study.toString(), "--wait").ok();
            server.run("import", late.toString(), "--source", "large-births", "--wait")
                    .ok();
            String console = server.address().url() + "/console/";
            browser.open(console + "#token=" + server.address().token());
            browser.awaitWhole();
            for (String page : PAGES) {
                time(browser, console, page);
            }
        }
    }

    private static void time(Browser browser, String console, String page) {
        var seconds = new double[page.equals("compare") ? 1 : LOADS];
        var whole = new double[seconds.length];
        for (int load = 0; load < seconds.length; load++) {
            browser.open(console + "#/studies/large/" + page);
            seconds[load] = (Long) browser.driver().executeScript(DRAWN) / 1e3;
            whole[load] = page.startsWith("regions") ? (Long) browser.driver().executeScript(WHOLE) / 1e3 : 0;
            Report.require(browser.count("main .bad") == 0, page + " failed: " + browser.text("main .bad"));
        }
        Report.line(
                "%s: %.1f s the first time, %.1f s the median; %,d kB from the API",
                page,
                seconds[0],
                Report.quantile(seconds, 0.5),
                (Long) browser.driver().executeScript(FETCHED) / 1000);
        if (whole[0] > 0) {
            Report.line(
                    "%s, with its map: %.1f s the first time, %.1f s the median",
                    page, whole[0], Report.quantile(whole, 0.5));
        }
    }

    private static Path write(Path folder) throws IOException {
        Path study = new Country(REGIONS, REGIONS * 36_000.0)
                .study(folder, "large", Country.FIRST_YEAR + 50, "regions: {file: regions.csv, map: map.geojson}");
        Files.writeString(
                study.resolveSibling("regions.csv"),
                IntStream.range(0, REGIONS)
                        .mapToObj(region -> Country.region(region) + ",State " + (1 + region * STATES / REGIONS))
                        .collect(Collectors.joining("\n", "region,parent\n", "\n")));
        Files.writeString(
                study.resolveSibling("map.geojson"),
                IntStream.range(0, REGIONS)
                        .mapToObj(ConsolePages::feature)
                        .collect(Collectors.joining(",", "{\"type\": \"FeatureCollection\", \"features\": [", "]}")));
        return study;
    }

    private static String feature(int region) {
        int row = region / REGIONS_A_ROW;
        String ring = IntStream.rangeClosed(0, CORNERS)
                .mapToDouble(corner -> 2 * Math.PI * (corner % CORNERS) / CORNERS)
                .mapToObj(angle -> String.format(
                        Locale.ROOT,
                        "[%.4f, %.4f]",
                        -70 + 0.4 * (region % REGIONS_A_ROW) + 0.2 * Math.cos(angle),
                        -30 + 0.4 * row + 0.2 * Math.sin(angle)))
                .collect(Collectors.joining(","));
        return """
                {"type": "Feature", "properties": {"name": "%s"}, "geometry": {"type": "Polygon", "coordinates": [[%s]]}}""".formatted(Country.region(region), ring);
    }
}
