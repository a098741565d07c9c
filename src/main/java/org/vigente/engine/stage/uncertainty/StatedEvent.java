package org.vigente.engine.stage.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/**
 * Something whose probability the study asks for, such as fewer than 30,000 births in 2030.
 *
 * @param above the figure must be greater than this, which may be minus infinity
 * @param below and less than this, which may be infinity
 */
record StatedEvent(String indicator, int place, int year, double above, double below) {

    private static final double LARGEST = 1e12;
    private static final int MOST_EVENTS = 1000;

    private static final SettingKey INDICATOR =
            SettingKey.text("uncertainty.events.indicator").required();
    private static final SettingKey YEAR =
            SettingKey.integer("uncertainty.events.year", 1500, 2800).required();
    private static final SettingKey REGION =
            SettingKey.text("uncertainty.events.region").orElse(Regions.TOTAL);
    private static final SettingKey ABOVE = SettingKey.number("uncertainty.events.above", 0, LARGEST);
    private static final SettingKey BELOW = SettingKey.number("uncertainty.events.below", 0, LARGEST);
    static final SettingKey KEY = SettingKey.section("uncertainty.events", INDICATOR, YEAR, REGION, ABOVE, BELOW)
            .list();

    /** A year past the horizon is allowed, since back-tests shorten it. Such an event has no probability. */
    static List<StatedEvent> allOf(Options uncertainty, Study study, List<String> indicators) {
        List<Options> entries = uncertainty.sections(KEY);
        if (entries.size() > MOST_EVENTS) {
            throw uncertainty.invalid(KEY, Message.of("intervals.too-many-events", MOST_EVENTS));
        }
        return entries.stream()
                .map(entry -> of(entry, study, indicators))
                .distinct()
                .toList();
    }

    private static StatedEvent of(Options entry, Study study, List<String> indicators) {
        String indicator = entry.text(INDICATOR);
        entry.choice(INDICATOR.name(), indicators);
        String region = entry.text(REGION);
        int place = region.equals(Regions.TOTAL)
                ? study.regions().total()
                : study.regions().find(region);
        if (place == Regions.NO_PLACE) {
            throw entry.invalid(
                    REGION,
                    Message.of(
                            "intervals.unknown-region",
                            region,
                            Names.nearest(region, study.regions().names()).orElseThrow()));
        }
        int year = entry.integer(YEAR);
        if (!study.timeline().publishes(year)) {
            throw entry.invalid(
                    YEAR,
                    Message.of(
                            "intervals.year-between-steps",
                            String.valueOf(study.timeline().baseYear())));
        }
        double above = entry.has(ABOVE) ? entry.number(ABOVE) : Double.NEGATIVE_INFINITY;
        double below = entry.has(BELOW) ? entry.number(BELOW) : Double.POSITIVE_INFINITY;
        if (above >= below || !(entry.has(ABOVE) || entry.has(BELOW))) {
            throw entry.invalid(BELOW, Message.of("intervals.event-limits"));
        }
        return new StatedEvent(indicator, place, year, above, below);
    }

    /** As the table prints it: "below 30000", or "above 1.2 and below 1.5". */
    String label() {
        var words = new StringJoiner(" and ");
        if (Double.isFinite(above)) {
            words.add(ABOVE.name() + " " + SettingKey.plain(above));
        }
        if (Double.isFinite(below)) {
            words.add(BELOW.name() + " " + SettingKey.plain(below));
        }
        return words.toString();
    }

    /** The share of the trajectories in which it happens. */
    double probability(double[] figures) {
        return Arrays.stream(figures)
                        .filter(figure -> figure > above && figure < below)
                        .count()
                / (double) figures.length;
    }
}
