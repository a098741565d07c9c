package org.vigente.formats.write.published;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.ResultTable;

/**
 * The probability of an event that the study states, in the central scenario.
 *
 * @param limits as in "below 30000"
 * @param percent withheld with the counts that its indicator rests on
 */
public record EventProbability(String region, String indicator, int year, Message limits, YearlyFigures.Shown percent) {
    private static final Pattern LIMIT = Pattern.compile("(above|below) ([0-9.]+)");

    public static List<EventProbability> read(PublishedVersion version, Map<String, Set<String>> filter) {
        List<EventProbability> events = new ArrayList<>();
        version.forEachRow(
                ResultTable.PROBABILITIES,
                filter,
                row -> events.add(new EventProbability(
                        row.region(),
                        row.indicator(),
                        row.year(),
                        limits(row.label(Dimension.EVENT)),
                        new YearlyFigures.Shown(
                                100 * row.figure(Measure.PROBABILITY),
                                false,
                                row.block().isWithheld(row.index())))));
        return events;
    }

    /** The table labels an event by the study's own keys and their figures. */
    private static Message limits(String label) {
        return Message.and(LIMIT.matcher(label)
                .results()
                .map(limit -> Message.of("publish.limit." + limit.group(1), new BigDecimal(limit.group(2))))
                .toList());
    }
}
