package org.vigente.engine.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.base.AgeSmoothing;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.setting.SettingKey;

/** A census's {@code smooth}: a remedy for misreported single ages that keeps each region's and sex's total. */
@FunctionalInterface
public interface Smoothing {
    SettingKey AGES = SettingKey.integer("census.smooth.ages", 1, 21).orElse(5);
    SettingKey FROM = SettingKey.integer("census.smooth.from", 0, Cell.MAX_AGE).orElse(30);
    SettingKey TO = SettingKey.integer("census.smooth.to", 0, Cell.MAX_AGE).orElse(90);
    SettingKey KEY = SettingKey.method(
            "census.smooth",
            List.of(
                    SettingKey.section("census.smooth.moving-mean", AGES, FROM, TO),
                    SettingKey.section("census.smooth.none")));

    /** A new array from counts by single age, of which the last is open. */
    double[] apply(double[] byAge);

    static Optional<Smoothing> of(Options census) {
        if (!census.has(KEY)) {
            return Optional.empty();
        }
        Options options = census.method(KEY);
        return switch (options.choice("method", KEY.choices())) {
            case "moving-mean" -> Optional.of(movingMean(options.allow("method", "ages", "from", "to")));
            default -> {
                options.allow("method");
                yield Optional.empty();
            }
        };
    }

    private static Smoothing movingMean(Options options) {
        int window = options.odd(AGES);
        int from = options.integer(FROM);
        int to = Math.max(from, options.integer(TO.within(from, TO.most())));
        return byAge -> AgeSmoothing.movingMean(byAge, window, from, to);
    }

    /** Smooths each place's and sex's run of rows, where they are by single age. */
    default List<Group> applyToTable(List<Group> table) {
        List<Group> smoothed = new ArrayList<>();
        for (int start = 0, end; start < table.size(); start = end) {
            end = start + 1;
            while (end < table.size() && table.get(end).fromAge() > 0) {
                end++;
            }
            List<Group> run = table.subList(start, end);
            double[] amounts = run.stream().mapToDouble(Group::amount).toArray();
            boolean single = run.size() > 2 && run.get(run.size() - 1).fromAge() == run.size() - 1;
            double[] after = single ? apply(amounts) : amounts;
            for (int i = 0; i < after.length; i++) {
                smoothed.add(run.get(i).withAmount(after[i]));
            }
        }
        return smoothed;
    }
}
