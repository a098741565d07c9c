package org.vigente.publication;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.monitor.Monitor;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.Status;
import org.vigente.engine.result.TableRow;
import org.vigente.engine.result.Warning;
import org.vigente.engine.study.ReleasePolicy;
import org.vigente.publication.ReleaseMemory.Recalled;

/** Compares a version with those released before it, and gives every reason not to release it unseen. */
public final class Gates {
    private static final String POPULATION = "population";
    private static final Map<String, Set<String>> WATCHED =
            Map.of("scenario", Set.of(Result.MAIN), "indicator", Set.of(POPULATION, "births", "deaths"));

    /** A count may differ from what was expected of it by this many Poisson standard deviations, by chance. */
    private static final double CHANCE = 3;

    /** While the monitor sees a jump in births or deaths, their limits shrink to this share. */
    private static final double UNDER_ALERT = 0.5;

    private final ReleasePolicy.GateLimits limits;
    private final ReleaseMemory memory;
    private final List<Monitor.Alert> alerts;
    private final LocalDate today;

    /**
     * Why a version is held.
     *
     * @param gate a stable name for programs
     */
    public record Hold(String gate, Message message) {}

    /** What the gates read of a version: the blocks of two of its tables, and its warnings. */
    public record Judged(
            int number, List<ResultBlock> indicators, List<ResultBlock> calibration, List<Warning> warnings) {}

    private record Key(String region, String indicator, int year) {
        boolean isNational() {
            return region.equals(Result.TOTAL);
        }
    }

    private record GatedFigure(double value, Status status) {}

    /** A change from an earlier version's figure, which may be that share of it, or else so much by chance. */
    private record FigureChange(Key key, int version, double before, double after, double limit, double chance) {
        double share() {
            return Math.abs(after - before) / Math.max(before, 1);
        }

        boolean exceeds(double share) {
            return share() > share && Math.abs(after - before) > chance;
        }
    }

    public Gates(ReleasePolicy.GateLimits limits, ReleaseMemory memory, List<Monitor.Alert> alerts, LocalDate today) {
        this.limits = limits;
        this.memory = memory;
        this.alerts = alerts;
        this.today = today;
    }

    /** {@code released} is null before the first release. */
    public List<Hold> holds(@Nullable Judged released, Judged version) {
        Map<Key, GatedFigure> now = figures(version.indicators());
        Map<Key, GatedFigure> was = released == null ? Map.of() : figures(released.indicators());
        List<Hold> holds = new ArrayList<>();
        if (released != null) {
            List<FigureChange> changes = new ArrayList<>();
            now.forEach((key, figure) -> Optional.ofNullable(was.get(key))
                    .ifPresent(before -> changes.add(change(key, released.number(), before, figure))));
            List<Key> repaired = changes.stream()
                    .filter(this::isRepair)
                    .map(FigureChange::key)
                    .toList();
            changes.removeIf(change -> repaired.stream().anyMatch(repair -> follows(change.key(), repair)));
            holds.addAll(revisions(changes));
            holds.addAll(drifts(changes, now));
            if (limits.newWarning()) {
                boolean moved = changes.stream()
                        .anyMatch(change -> change.exceeds(WarningGate.MATERIAL)
                                && Math.abs(change.after() - change.before()) > CHANCE);
                holds.addAll(WarningGate.holds(released, version, moved));
            }
        }
        yearNotBegun(now).ifPresent(holds::add);
        boolean revised =
                holds.stream().anyMatch(hold -> List.of("revision", "drift").contains(hold.gate()));
        for (Monitor.Alert alert : alerts) {
            switch (alert.code()) {
                case Monitor.SOURCE_SUCCEEDED -> {}
                case Monitor.COUNT_JUMP -> holdIf(revised, alert.code(), alert, holds);
                case Monitor.PERIOD_NOT_ENDED -> holdIf(isNews(alert.kind(), was, now), alert.code(), alert, holds);
                default -> holdIf(limits.silentSource(), "silent-source", alert, holds);
            }
        }
        return holds;
    }

    private static void holdIf(boolean condition, String gate, Monitor.Alert alert, List<Hold> holds) {
        if (condition) {
            holds.add(new Hold(gate, alert.message()));
        }
    }

    /** Whether this year's figure is not the released one, which a person may have accepted. */
    private boolean isNews(String indicator, Map<Key, GatedFigure> was, Map<Key, GatedFigure> now) {
        var key = new Key(Result.TOTAL, indicator, today.getYear());
        GatedFigure before = was.get(key);
        GatedFigure after = now.get(key);
        return before == null || after == null || Math.abs(after.value() - before.value()) >= 0.5;
    }

    /** The worst excess of each indicator in the country, and then in a region. */
    private static List<Hold> revisions(List<FigureChange> changes) {
        Map<List<Object>, FigureChange> worst = new LinkedHashMap<>();
        changes.stream()
                .filter(change -> change.exceeds(change.limit()))
                .forEach(change -> worst.merge(
                        List.of(change.key().indicator(), change.key().isNational()),
                        change,
                        BinaryOperator.maxBy(
                                Comparator.comparingDouble(one -> one.share() / Math.max(one.limit(), 1e-9)))));
        return worst.values().stream()
                .sorted(Comparator.comparing((FigureChange one) -> one.key().isNational())
                        .thenComparingDouble(FigureChange::share)
                        .reversed())
                .map(change -> new Hold("revision", describe("gates.revised-", change)))
                .toList();
    }

    /** Small steps that add up. A version that is no further off than the released one is not to blame. */
    private List<Hold> drifts(List<FigureChange> changes, Map<Key, GatedFigure> now) {
        List<Hold> holds = new ArrayList<>();
        for (FigureChange step : changes) {
            GatedFigure figure = Objects.requireNonNull(now.get(step.key()));
            if (isProjected(figure) || !step.key().isNational()) {
                continue;
            }
            Predicate<FigureChange> drifted = drift -> drift.exceeds(drift.limit())
                    && Math.abs(step.after() - drift.before()) > Math.abs(step.before() - drift.before());
            recalled(memory.earlier(), step.key())
                    .map(then ->
                            change(step.key(), then.version(), new GatedFigure(then.value(), then.status()), figure))
                    .filter(drifted)
                    .findFirst()
                    .ifPresent(drift -> holds.add(new Hold("drift", describe("reporting.drifted-", drift))));
            recalled(memory.forecast(), step.key())
                    .map(then -> new FigureChange(
                            step.key(),
                            then.version(),
                            then.value(),
                            step.after(),
                            tightened(step.key(), limits.projection()),
                            CHANCE * Math.sqrt(then.value())))
                    .filter(drifted)
                    .forEach(drift -> holds.add(new Hold("drift", describe("reporting.off-forecast-", drift))));
        }
        return holds;
    }

    /** A return to a figure that was released before: to within a third of the way that the releases had strayed from it. */
    private boolean isRepair(FigureChange step) {
        return step.key().isNational()
                && !step.key().indicator().equals(POPULATION)
                && step.exceeds(step.limit())
                && Stream.concat(recalled(memory.earlier(), step.key()), recalled(memory.forecast(), step.key()))
                        .anyMatch(then ->
                                3 * Math.abs(step.after() - then.value()) <= Math.abs(step.before() - then.value()));
    }

    /** A repair also moves its regions, its later years and the population. */
    private static boolean follows(Key key, Key repair) {
        return key.year() >= repair.year()
                && (key.indicator().equals(repair.indicator())
                        || key.indicator().equals(POPULATION));
    }

    private static Stream<Recalled> recalled(List<Recalled> figures, Key key) {
        return figures.stream()
                .filter(then -> then.year() == key.year() && then.indicator().equals(key.indicator()));
    }

    /** No setting lifts this. A year to June that has begun reaches into the next calendar year, as a nowcast. */
    private Optional<Hold> yearNotBegun(Map<Key, GatedFigure> figures) {
        return figures.entrySet().stream()
                .filter(entry -> !entry.getKey().indicator().equals(POPULATION))
                .filter(entry -> switch (entry.getValue().status()) {
                    case ESTIMATE -> entry.getKey().year() > today.getYear();
                    case NOWCAST -> entry.getKey().year() > today.getYear() + 1;
                    default -> false;
                })
                .map(entry -> entry.getKey().year())
                .max(Comparator.naturalOrder())
                .map(year -> new Hold("future-year", Message.of("reporting.year-not-begun", year)));
    }

    private FigureChange change(Key key, int version, GatedFigure was, GatedFigure now) {
        boolean expected = !key.isNational() || (was.status() != Status.ESTIMATE && !isProjected(now));
        double chance =
                expected && !key.indicator().equals(POPULATION) ? CHANCE * Math.sqrt(Math.max(was.value(), 1)) : 0;
        return new FigureChange(key, version, was.value(), now.value(), limit(key, was, now), chance);
    }

    private double tightened(Key key, double limit) {
        boolean jumped = alerts.stream()
                .anyMatch(alert ->
                        alert.code().equals(Monitor.COUNT_JUMP) && alert.kind().equals(key.indicator()));
        return jumped ? UNDER_ALERT * limit : limit;
    }

    private double limit(Key key, GatedFigure was, GatedFigure now) {
        boolean projected = isProjected(was) && isProjected(now);
        if (!key.region().equals(Result.TOTAL)) {
            return projected ? Double.POSITIVE_INFINITY : limits.region();
        }
        if (projected) {
            return limits.projection();
        }
        return key.indicator().equals(POPULATION)
                ? limits.population()
                : was.status() == Status.NOWCAST ? tightened(key, limits.events()) : limits.events();
    }

    private static boolean isProjected(GatedFigure figure) {
        return figure.status() == Status.PROJECTION;
    }

    private static Map<Key, GatedFigure> figures(List<ResultBlock> blocks) {
        Map<Key, GatedFigure> figures = new LinkedHashMap<>();
        for (ResultBlock block : blocks) {
            for (TableRow row : block.select(WATCHED)) {
                figures.put(
                        new Key(row.region(), row.indicator(), row.year()),
                        new GatedFigure(row.figure(Measure.VALUE), row.status()));
            }
        }
        return figures;
    }

    private static Message describe(String wording, FigureChange excess) {
        Key key = excess.key();
        Message indicator = Message.of("gates.indicator." + key.indicator());
        return Message.of(
                wording + (excess.after() > excess.before() ? "up" : "down"),
                key.region().equals(Result.TOTAL) ? indicator : Message.of("gates.of-region", indicator, key.region()),
                String.valueOf(key.year()),
                Warning.rounded(excess.before(), 0),
                excess.version(),
                Warning.rounded(excess.after(), 0),
                Warning.rounded(100 * excess.share(), 1),
                BigDecimal.valueOf(100 * excess.limit())
                        .round(new MathContext(6))
                        .stripTrailingZeros());
    }
}
