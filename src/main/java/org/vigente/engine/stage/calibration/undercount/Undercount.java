package org.vigente.engine.stage.calibration.undercount;

import java.util.NavigableMap;
import java.util.function.IntFunction;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.stage.calibration.national.MethodFindings;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.study.Study;

/** A way of finding the share of births or deaths that are never registered. */
@FunctionalInterface
public interface Undercount {
    /** Above this share missing, a count says too little to be corrected from. */
    double MOST_MISSED = 0.55;

    /**
     * The share missed in each year and cell.
     *
     * @param error the standard error of a corrected count, as a share of it
     */
    record Missed(IntFunction<Grid> shares, double error) {}

    /**
     * What a method has to go by.
     *
     * @param second the years of the source that checks the births, if there is one
     */
    record UndercountInputs(Study study, Evidence evidence, NavigableMap<Integer, ObservedYear> second) {}

    Missed estimate(UndercountInputs inputs, MethodFindings findings);
}
