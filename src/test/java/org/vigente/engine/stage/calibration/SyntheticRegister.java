package org.vigente.engine.stage.calibration;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.vigente.engine.Engine;
import org.vigente.engine.Studies;
import org.vigente.engine.SyntheticCountry;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.observation.Tally;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.read.study.LoadedStudy;

/** A synthetic live register of births from 2010, in regions of 2,000, 1,000 and 10 a month, with a known truth. */
final class SyntheticRegister {
    static final int START = 12 * 2010;
    static final String STUDY = """
            name: live
            base: {file: base.csv, date: 2010-01-01}
            horizon: 2020
            mortality: {method: given, file: given.csv}
            observations:
              - {source: births, kind: births}
            """;
    private static final double[] SIZES = {2000, 1000, 10};

    /** Says which of the events are sent. */
    @FunctionalInterface
    interface Sent {
        double share(int region, int occurred, int registered);
    }

    private SyntheticRegister() {}

    static LoadedStudy study(Path directory, String more) {
        SyntheticCountry.write(directory, 1);
        return Studies.load(directory, STUDY + more);
    }

    static double truth(int region, int month) {
        return SIZES[region] * (1 + 0.1 * Math.cos(month * Math.PI / 6));
    }

    static double truth(int month) {
        return truth(0, month) + truth(1, month) + truth(2, month);
    }

    /** What was registered by the end of a month, with these shares by delay; none for a register without dates. */
    static Tally events(int last, double[] delays, Sent sent) {
        var tally = new Tally();
        double[] shares = delays.length == 0 ? new double[] {1} : delays;
        for (int month = START; month <= last; month++) {
            var random = new Random(month * 7919L);
            for (int delay = 0; delay < shares.length && month + delay <= last; delay++) {
                for (int region = 0; region < SIZES.length; region++) {
                    double mean = truth(region, month) * shares[delay] * sent.share(region, month, month + delay);
                    long count = Math.max(0, Math.round(mean + Math.sqrt(mean) * random.nextGaussian()));
                    Cell.Builder cell = birth(region, month);
                    tally.add(
                            (delays.length == 0 ? cell : cell.registered(month + delay)).build(),
                            count * Kind.BIRTHS.unit());
                }
            }
        }
        return tally;
    }

    static Cell.Builder birth(int region, int month) {
        return Cell.in(new Period(month, 1)).region(SyntheticCountry.REGIONS.get(region));
    }

    static Snapshot snapshot(LoadedStudy loaded, Tally births) {
        return Studies.withEvents(loaded, "births", Kind.BIRTHS, births);
    }

    static Result result(LoadedStudy loaded, Tally births) {
        return Studies.revise(new Engine(), loaded, snapshot(loaded, births)).result();
    }

    /** The same counts, had they been sent rather than imported. */
    static Snapshot asEvents(Snapshot snapshot) {
        return new Snapshot(snapshot.sources().stream()
                .map(all -> new SourceCounts(all.source(), all.kind(), all.blocks(), Coverage.NONE, List.of()))
                .toList());
    }

    static double monthly(Result result, String figure, String component, String region, int month) {
        return Studies.sum(
                result,
                ResultTable.MONTHLY,
                figure,
                "region",
                region,
                "year",
                month / 12,
                "month",
                month % 12 + 1,
                "component",
                component);
    }

    static double births(Result result, String region, int month) {
        return monthly(result, "estimate", "births", region, month);
    }

    static String status(Result result, int month) {
        return result.blocks(ResultTable.MONTHLY).stream()
                .filter(block -> block.labels("component").contains("births")
                        && block.labels("year").contains(String.valueOf(month / 12))
                        && block.labels("month").contains(String.valueOf(month % 12 + 1)))
                .findFirst()
                .orElseThrow()
                .labels("status")
                .get(0);
    }
}
