package org.vigente.engine.stage.base;

import java.util.List;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.result.Warning;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.CensusTable;
import org.vigente.engine.study.Omission;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Smoothing;
import org.vigente.engine.study.Study;

/** The base on census day: corrected for omission, smoothed, and made to agree with other tables, in that order. */
public final class BasePopulation {
    private static final String AGREE_WITH = "agree-with";
    private static final int FITTING_ROUNDS = 50;
    private static final double REPORTED_CHANGE = 0.1;

    private BasePopulation() {}

    /** By single age. It reads no observation, and throws for any mistake in the {@code base} section. */
    public static Grid of(Study study, StepNotes notes) {
        Options options = study.options().section("base");
        CohortsFromBirths.of(study);
        for (Sex sex : Sex.values()) {
            if (Sums.of(study.base().national(sex.ordinal())) == 0) {
                notes.warn("one-sex-base", Message.of("stage.one-sex-base", sex));
            }
        }
        Grid base = study.base().times(Omission.factors(options, study.regions(), study.openAge()));
        if (options.has("omission")) {
            record(study, "omission", base.sum() - study.base().sum(), notes);
        }
        Smoothing.of(options).ifPresent(smoothing -> {
            for (int region = 0; region < base.regions(); region++) {
                for (int sex = 0; sex < Sex.COUNT; sex++) {
                    base.setRow(region, sex, smoothing.apply(base.row(region, sex)));
                }
            }
        });
        return options.has(AGREE_WITH) ? agreed(study, options, base, notes) : base;
    }

    /** Says in the {@code calibration} table how many people a step added. */
    static void record(Study study, String step, double added, StepNotes notes) {
        String date = study.timeline().baseDate().toString();
        notes.record(
                new StepNotes.CalibrationRow("base", "population", step, "added", date, added, added, added, true));
    }

    private static Grid agreed(Study study, Options options, Grid base, StepNotes notes) {
        List<List<Group>> tables = options.items(AGREE_WITH).stream()
                .map(item -> new CensusTable(
                                item.table(AGREE_WITH), study.timeline().baseDate(), study.regions())
                        .groups(study.openAge()))
                .toList();
        Grid fitted = Group.fitInTurn(tables, base, FITTING_ROUNDS);
        double added = fitted.sum() - base.sum();
        record(study, AGREE_WITH, added, notes);
        if (Math.abs(added) > REPORTED_CHANGE * base.sum()) {
            notes.warn(
                    "large-base-change",
                    Message.of(
                            "stage.large-base-change",
                            Warning.rounded(base.sum(), 0),
                            Warning.rounded(fitted.sum(), 0)));
        }
        return fitted;
    }
}
