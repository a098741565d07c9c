package org.vigente.publication;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.Status;
import org.vigente.engine.result.TableRow;
import org.vigente.engine.result.Warning;
import org.vigente.engine.study.ReleasePolicy;

/** Compares a version with the released one, and says what should keep it from being released unseen. */
public final class Gates {
    private static final String POPULATION = "population";
    private static final Map<String, Set<String>> WATCHED =
            Map.of("scenario", Set.of(Result.MAIN), "indicator", Set.of(POPULATION, "births", "deaths"));

    /** A count may differ from what was expected of it by this many Poisson standard deviations, by chance. */
    private static final double CHANCE = 3;

    private Gates() {}

    /**
     * Why a version is held.
     *
     * @param gate a stable name for programs
     */
    public record Hold(String gate, Message message) {}

    private record Key(String region, String indicator, String year) {}

    private record Figure(double value, Status status) {}

    private record Excess(Key key, double before, double after, double limit) {
        double share() {
            return Math.abs(after - before) / Math.max(before, 1);
        }
    }

    /** The worst excess of each indicator, in the country or else in a region. Takes blocks of {@code indicators}. */
    public static List<Hold> revisions(
            ReleasePolicy.GateLimits limits, int released, List<ResultBlock> before, List<ResultBlock> after) {
        Map<Key, Figure> earlier = figures(before);
        Map<String, List<Excess>> byIndicator = new LinkedHashMap<>();
        figures(after).forEach((key, now) -> {
            Figure was = earlier.get(key);
            if (was == null) {
                return;
            }
            var excess = new Excess(key, was.value(), now.value(), limit(limits, key, was, now));
            boolean expected =
                    !key.region().equals(Result.TOTAL) || (was.status() != Status.ESTIMATE && !isProjected(now));
            double chance =
                    expected && !key.indicator().equals(POPULATION) ? CHANCE * Math.sqrt(Math.max(was.value(), 1)) : 0;
            if (excess.share() > excess.limit() && Math.abs(now.value() - was.value()) > chance) {
                byIndicator
                        .computeIfAbsent(key.indicator(), name -> new ArrayList<>())
                        .add(excess);
            }
        });
        return byIndicator.values().stream()
                .map(all -> all.stream()
                        .max(Comparator.comparing(
                                        (Excess one) -> one.key().region().equals(Result.TOTAL))
                                .thenComparingDouble(one -> one.share() / Math.max(one.limit(), 1e-9)))
                        .orElseThrow())
                .sorted(Comparator.comparingDouble(Excess::share).reversed())
                .map(worst -> new Hold("revision", describe(worst, released)))
                .toList();
    }

    /** Warnings are compared by code, since their messages hold figures that change with every version. */
    public static List<Hold> warnings(int released, List<Warning> before, List<Warning> after) {
        List<String> known = new ArrayList<>(before.stream().map(Warning::code).toList());
        List<Hold> holds = new ArrayList<>();
        for (Warning warning : after) {
            if (!known.contains(warning.code())) {
                known.add(warning.code());
                holds.add(new Hold("new-warning", Message.of("gates.new-warning", released, warning.message())));
            }
        }
        return holds;
    }

    private static double limit(ReleasePolicy.GateLimits limits, Key key, Figure was, Figure now) {
        boolean projected = isProjected(was) && isProjected(now);
        if (!key.region().equals(Result.TOTAL)) {
            return projected ? Double.POSITIVE_INFINITY : limits.region();
        }
        if (projected) {
            return limits.projection();
        }
        return key.indicator().equals(POPULATION) ? limits.population() : limits.events();
    }

    private static boolean isProjected(Figure figure) {
        return figure.status() == Status.PROJECTION;
    }

    private static Map<Key, Figure> figures(List<ResultBlock> blocks) {
        Map<Key, Figure> figures = new LinkedHashMap<>();
        for (ResultBlock block : blocks) {
            for (TableRow row : block.select(WATCHED)) {
                figures.put(
                        new Key(row.region(), row.indicator(), row.label(Dimension.YEAR)),
                        new Figure(row.figure(Measure.VALUE), row.status()));
            }
        }
        return figures;
    }

    private static Message describe(Excess excess, int released) {
        Key key = excess.key();
        Message indicator = Message.of("gates.indicator." + key.indicator());
        return Message.of(
                excess.after() > excess.before() ? "gates.revised-up" : "gates.revised-down",
                key.region().equals(Result.TOTAL) ? indicator : Message.of("gates.of-region", indicator, key.region()),
                key.year(),
                Warning.rounded(excess.before(), 0),
                released,
                Warning.rounded(excess.after(), 0),
                Warning.rounded(100 * excess.share(), 1),
                BigDecimal.valueOf(100 * excess.limit())
                        .round(new MathContext(6))
                        .stripTrailingZeros());
    }
}
