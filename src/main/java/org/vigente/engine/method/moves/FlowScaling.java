package org.vigente.engine.method.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Regions;

/** The {@code scale} setting: factors on the flows from some regions to others, in some years. They multiply. */
final class FlowScaling {

    private static final SettingKey ORIGIN =
            SettingKey.text("internal-migration.scale.origin").list();
    private static final SettingKey DESTINATION =
            SettingKey.text("internal-migration.scale.destination").list();
    private static final SettingKey FROM =
            SettingKey.integer("internal-migration.scale.from", 0, 9999).orElse(0);
    private static final SettingKey UNTIL =
            SettingKey.integer("internal-migration.scale.until", 0, 9999).orElse(9999);
    private static final SettingKey FACTOR =
            SettingKey.number("internal-migration.scale.factor", 0, 100).required();
    static final SettingKey KEY = SettingKey.section(
                    "internal-migration.scale", ORIGIN, DESTINATION, FROM, UNTIL, FACTOR)
            .list();

    private final int regions;
    private final List<Rule> rules = new ArrayList<>();

    private record Rule(int[] origins, int[] destinations, int from, int until, double factor) {}

    FlowScaling(Options options, Regions geography) {
        regions = geography.count();
        for (Options rule : options.sections(KEY)) {
            int from = rule.integer(FROM);
            rules.add(new Rule(
                    members(rule, ORIGIN, geography),
                    members(rule, DESTINATION, geography),
                    from,
                    rule.integer(UNTIL.within(from, UNTIL.most())),
                    rule.number(FACTOR)));
        }
    }

    /** By origin and destination. A rule that covers some of a step's years counts in proportion. */
    double[][] factors(ProjectionPeriod step, double weight) {
        var factors = new double[regions][regions];
        Arrays.stream(factors).forEach(row -> Arrays.fill(row, weight));
        for (Rule rule : rules) {
            int years = Math.min(rule.until() + 1, step.year() + step.width()) - Math.max(rule.from(), step.year());
            double factor = 1 + (rule.factor() - 1) * Math.max(0, years) / step.width();
            for (int origin : rule.origins()) {
                for (int destination : rule.destinations()) {
                    factors[origin][destination] *= factor;
                }
            }
        }
        return factors;
    }

    private static int[] members(Options rule, SettingKey key, Regions geography) {
        IntStream.Builder members = IntStream.builder();
        for (String name : rule.has(key) ? rule.texts(key) : List.of(Regions.TOTAL)) {
            int place = geography.find(name);
            if (place == Regions.NO_PLACE) {
                throw rule.invalid(
                        key.name(),
                        Message.of(
                                "method.no-region-to-scale",
                                name,
                                Names.nearest(name, geography.names()).orElse(Regions.TOTAL)));
            }
            Arrays.stream(geography.members(place)).forEach(members);
        }
        return members.build().distinct().toArray();
    }
}
