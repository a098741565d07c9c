package org.vigente.engine.stage.base;

import java.time.LocalDate;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.base.AgeHeaping;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Benchmark;
import org.vigente.engine.study.CensusTable;
import org.vigente.engine.study.Heaping;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/** Whipple's and Myers's indices of every census by single age, as counted, for the {@code calibration} table. */
public final class HeapingReport {
    /** Above this the UN calls the data rough. */
    private static final double ROUGH = 1.25;

    private static final int LEAST_OPEN_AGE = 70;
    private static final int LAST_AGE = 89;

    /** Chance alone passes for heaping among fewer people than these. */
    private static final double ENOUGH_PEOPLE = 10_000;

    private HeapingReport() {}

    public static void run(Study study, Steps steps) {
        report(study, "base", study.options().section("base"), steps);
        for (Options census : study.options().sections("benchmarks")) {
            if (study.benchmarks().stream().anyMatch(used -> used.date().equals(census.date("date")))) {
                report(study, "benchmark", census, steps);
            }
        }
    }

    private static void report(Study study, String source, Options census, Steps steps) {
        LocalDate date = census.date("date");
        steps.run("age heaping " + date, Steps.key(study.frameDigest(), census.digest()), notes -> {
            Optional<CensusTable> single = Benchmark.tables(census).stream()
                    .map(table -> new CensusTable(table, date, study.regions()))
                    .filter(table -> table.isSingle() && table.openAge() >= LEAST_OPEN_AGE)
                    .findFirst();
            single.ifPresent(table -> record(table, source, date, Heaping.isCorrected(census), notes));
            return single.isPresent();
        });
    }

    private static void record(CensusTable table, String source, LocalDate date, boolean corrected, StepNotes notes) {
        for (int sex = 0; sex < (table.hasSexes() ? Sex.COUNT : 1); sex++) {
            double[] people = table.national(sex);
            double whipple = AgeHeaping.whipple(people);
            double myers = AgeHeaping.myers(people, Math.min(LAST_AGE, table.openAge() / 10 * 10 - 1));
            if (!Double.isFinite(whipple + myers)) {
                continue;
            }
            String suffix = table.hasSexes() ? "_" + Sex.at(sex).label() : "";
            BiConsumer<String, Double> index = (name, value) -> notes.record(new StepNotes.CalibrationRow(
                    source,
                    "population",
                    Heaping.KEY.name(),
                    name + suffix,
                    date.toString(),
                    value,
                    value,
                    value,
                    corrected));
            index.accept("whipple", whipple);
            index.accept("myers", myers);
            if (whipple > ROUGH && !corrected && Sums.of(people) >= ENOUGH_PEOPLE) {
                notes.warn(Heaping.KEY.name(), Message.of("stage.age-heaping", date, ROUGH));
            }
        }
    }
}
