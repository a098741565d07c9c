package org.vigente.engine.stage.uncertainty;

import java.util.Arrays;
import java.util.List;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.Sample;

/**
 * How well one flow is known, by calendar year from the first published one.
 *
 * @param unseen the share of the nation's events that was left to the model
 * @param unseenByRegion the same for their division among regions
 * @param gap the years without observation before the first year
 * @param correction the relative standard error of what calibration added; a forecast inherits the last one
 */
record FlowPrecision(double[] unseen, double[] unseenByRegion, int gap, int regionalGap, double[] correction) {
    static FlowPrecision of(CentralPath central, Flow flow, int firstYear, int years) {
        List<Sample> samples = central.history().samples(flow);
        List<Sample> regional = samples.stream().filter(Sample::byRegion).toList();
        var correction = new double[years];
        for (Sample sample : samples) {
            double error = central.evidence()
                    .year(flow, sample.year())
                    .map(observed -> observed.correction().relativeError())
                    .orElse(0.0);
            Arrays.fill(correction, Math.min(years, Math.max(0, sample.year() - firstYear)), years, error);
        }
        // Vital rates that a study gives outright are taken to be right when it starts.
        boolean given = samples.isEmpty() && (flow == Flow.BIRTHS || flow == Flow.DEATHS);
        return new FlowPrecision(
                unseen(samples, firstYear, years),
                unseen(regional, firstYear, years),
                given ? 0 : gap(samples, firstYear),
                given ? 0 : gap(regional, firstYear),
                correction);
    }

    /** The years without a sample just before a year. */
    static int gap(List<Sample> samples, int year) {
        return samples.stream()
                .filter(sample -> sample.year() < year)
                .mapToInt(sample -> Math.min(ErrorProcess.NEVER, year - 1 - sample.year()))
                .min()
                .orElse(ErrorProcess.NEVER);
    }

    private static double[] unseen(List<Sample> samples, int firstYear, int years) {
        var unseen = new double[years];
        Arrays.fill(unseen, 1);
        for (Sample sample : samples) {
            int t = sample.year() - firstYear;
            if (t >= 0 && t < years) {
                unseen[t] = 1 - sample.covered();
            }
        }
        return unseen;
    }
}
