package org.vigente.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.vigente.messaging.Futures;
import org.vigente.testing.RunningServer;
import org.vigente.testing.ServedStudy;

/** Late births of one year and region, each timed from its POST until a version's table, read over HTTP, holds it. */
final class Probes {
    static final int YEAR = 2021;

    private final ServedStudy study;
    private final Connection database;
    private final String region;
    private final double registeredAtFirst;
    private final List<Long> sentAt = new ArrayList<>();
    private final List<Double> delays = new ArrayList<>();
    private long version;

    Probes(ServedStudy study, Connection database, String region) throws Exception {
        this.study = study;
        this.database = database;
        this.region = region;
        version = latest();
        registeredAtFirst = registered();
    }

    /** The seconds that each of so many took, when each is sent once the one before has shown. */
    double[] oneByOne(int probes) throws Exception {
        int first = sentAt.size();
        for (int i = 0; i < probes; i++) {
            send();
            awaitAll();
        }
        return delaysFrom(first);
    }

    /** The same, when they are sent on a schedule whatever becomes of them. */
    double[] steadily(int probes, double secondsApart) throws Exception {
        int first = sentAt.size();
        long start = System.nanoTime();
        for (int i = 0; i < probes; i++) {
            while (Report.secondsSince(start) < i * secondsApart) {
                look();
            }
            send();
        }
        awaitAll();
        return delaysFrom(first);
    }

    private void send() throws IOException, InterruptedException {
        sentAt.add(System.nanoTime());
        study.post(ServedStudy.event(
                "birth",
                study.name() + "-births",
                "late-" + sentAt.size(),
                "'occurred':'" + YEAR + "-05-17','region':'" + region + "','sex':'female','age':29"));
    }

    private void awaitAll() throws Exception {
        long start = System.nanoTime();
        while (delays.size() < sentAt.size()) {
            Report.require(Report.secondsSince(start) < RunningServer.PATIENCE.toSeconds(), "A birth never showed");
            look();
        }
    }

    /** Births may overtake one another, and are taken to show in the order sent. */
    private void look() throws Exception {
        long latest = latest();
        if (latest == version) {
            Futures.pause(10);
            return;
        }
        version = latest;
        long shown = Math.round(registered() - registeredAtFirst);
        while (delays.size() < shown) {
            delays.add(Report.secondsSince(sentAt.get(delays.size())));
        }
    }

    private long latest() throws SQLException {
        return Product.number(database, "select max(number) from archive.version where study = '" + study.name() + "'");
    }

    private double registered() throws IOException, InterruptedException {
        JsonNode rows = study.get("/versions/%d/tables/components?component=births&year=%d&region=%s"
                .formatted(version, YEAR, region.replace(" ", "%20")));
        return rows.get(0).path("registered").asDouble();
    }

    private double[] delaysFrom(int first) {
        return delays.stream().skip(first).mapToDouble(Double::doubleValue).toArray();
    }
}
