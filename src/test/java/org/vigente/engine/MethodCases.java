package org.vigente.engine;

import java.util.List;

/** Studies of {@link SyntheticCountry} that between them name every method. */
final class MethodCases {
    private static final String MIGRANTS = "  - {source: border, kind: migrations, file: migrants.csv}\n";
    private static final String MOVES = "  - {source: register, kind: moves, file: migrants.csv}\n";
    private static final String TRANSITIONS =
            "  - {source: census, kind: transitions, file: transitions.csv, census-date: 2010-06-30, interval: 5}\n";

    /** Stands for a base that is divided into urban and rural areas. */
    private static final String AREAS = "# areas\n";

    /** What follows the study's births and deaths: further observations, then other keys. Add new ones last. */
    static final List<String> VARIANTS = List.of(
            "",
            MIGRANTS + MOVES,
            MIGRANTS + "fertility: {long-run: 2.1}\nmigration: {method: fading, long-run: -300, persistence: 0.7}",
            TRANSITIONS + "internal-migration: {method: none}\nsubnational: {method: sum}",
            MIGRANTS + "fertility: {method: hold}\nmortality: {method: hold}\nmigration: {method: hold}",
            "fertility: {method: given, file: given.csv}\nmortality: {method: given, file: given.csv}",
            TRANSITIONS + MIGRANTS + "internal-migration: {method: multiregional}\n"
                    + "scenarios: {pull: {internal-migration: {scale: [{destination: Isla, from: 2022, factor: 30}]}}}",
            MOVES + "internal-migration: {method: multiregional}",
            MIGRANTS + "subnational: {method: cohort-ratios, earlier: {file: old-census.csv, date: 2002-01-01}}",
            TRANSITIONS + "internal-migration: {method: multiregional}\n"
                    + "boundaries: [{date: 2013-05-10, split: North, into: {East: 0.3}}, {date: 2016-01-01, merge: [Isla, South], into: South}]",
            AREAS + "subnational: {method: urban-share, earlier: {file: old-areas.csv, date: 2000-01-01}}",
            MIGRANTS + "migration: {method: net-rates}\nlife-table: coale-demeny-west\n"
                    + "mortality: {method: partial-expectancy, graduate-old-ages: {from: 75}}",
            "migration: {method: given, file: given.csv, timing: even}",
            "migration: {method: given, file: given.csv, timing: end}\nscenarios: {closed: {migration: {method: none}}}",
            TRANSITIONS + "fertility: {method: logistic, lower: 1.2, upper: 5}\nsubnational: {method: prorate}",
            MIGRANTS + MOVES + "mortality: {method: logistic}\nsubnational: {method: remainder}",
            "fertility: {method: logistic, lower: 2.5, upper: 5}\ninternal-migration: {method: pool}",
            MIGRANTS + "benchmarks: [{file: census.csv, date: 2018-11-20, omission: 0.02}]",
            "benchmarks: [{file: old-census.csv, date: 2002-01-01}, {file: census.csv, date: 2021-01-01}]",
            "  - {source: airport, kind: crossings, file: migrants.csv}\n"
                    + "benchmarks: [{file: census.csv, date: 2018-11-20}]\n"
                    + "corrections: {birth-omission: {method: census}, death-completeness: {method: death-distribution}}",
            "  - {source: airport, kind: crossings, file: migrants.csv, scale: 0.5}\n"
                    + "corrections: {birth-omission: {method: given, omission: 0.02}, death-completeness: rising-trend}",
            "  - {source: clinics, kind: births, file: births.csv}\n"
                    + "corrections: {birth-omission: {method: second-source, source: clinics, coverage: 0.9},"
                    + " death-completeness: {method: given, completeness: 0.8}, late-registration: cohort}",
            "fertility: {method: damped-trend}\nmortality: {method: lee-carter}\ninternal-migration: {method: residual}\n"
                    + "benchmarks: [{file: old-census.csv, date: 2002-01-01}]",
            MIGRANTS + "fertility: {method: targets, tfr: {2030: 1.6, Isla: {2030: 2}}, regions-converge-by: 2040}\n"
                    + "mortality: {method: targets, e0-male: {2035: 82}}\n"
                    + "migration: {method: targets, net-migrants: {2025: -200}}",
            "fertility: {method: given, file: given.csv, between-years: interpolate, regions: keep-differences}\n"
                    + "mortality: {method: given, file: given.csv, regions: keep-differences, regions-converge-by: 2030}\n"
                    + "variants: replacement-fertility");

    /** Bases, steps and reference dates. */
    static final List<String> FRAMES = List.of(
            "base: {file: base.csv, date: 2010-06-30}\n",
            "base: {file: base.csv, date: 2010-01-01}\nstep: 5\n",
            "base: {file: base.csv, date: 2010-10-04}\nreference-date: 06-30\nopen-age: 90\n",
            "base: {file: base.csv, date: 2010-03-15, smooth: moving-mean, children-from-births: 5, cohorts: births}\nreference-date: 12-31\n");

    private MethodCases() {}

    static String study(String frame, int horizon, String variant) {
        return "name: synthetic\nhorizon: " + horizon + "\n"
                + (variant.contains(AREAS) ? frame.replace("base.csv", "areas.csv") : frame)
                + SyntheticCountry.OBSERVATIONS + variant + "\n";
    }
}
