package org.vigente.messaging;

import java.util.List;

/** The data of a message on {@code vigente.results}: a version's indicators for one scenario and region. */
public record ResultsMessage(
        String study,
        int version,
        String resultDigest,
        String scenario,
        String region,
        List<IndicatorSeries> indicators,
        String link) {
    public static final String TYPE = "org.vigente.results.v1";

    /** The three lists run in step. */
    public record IndicatorSeries(String indicator, List<Integer> years, List<Double> values, List<String> statuses) {}
}
