package org.vigente.engine.stage.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.method.targets.PlaceTargets;
import org.vigente.engine.method.targets.TargetIndicator;
import org.vigente.engine.result.Status;
import org.vigente.engine.result.Warning;
import org.vigente.engine.stage.estimate.Component;
import org.vigente.engine.stage.estimate.RateSummary;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Study;

/** Compares a scenario's targets with the figures that it publishes, and with the pace at which populations have changed. */
public final class TargetChecks {
    /** A figure is on target within this share, or within half a migrant. */
    private static final double TOLERANCE = 0.003;

    /** The fastest plausible changes in a year: in children, years of age and years of life. */
    private static final double FASTEST_FERTILITY = 0.15;

    private static final double FASTEST_AGE = 0.5;
    private static final double FASTEST_EXPECTANCY = 1;

    /** As a share of the population, in a year. */
    private static final double MOST_MIGRANTS = 0.05;

    private static final int MOST_SHOWN = 5;

    private final Study study;
    private final List<YearOutput> years;
    private final Map<String, List<Message>> found = new TreeMap<>();

    private TargetChecks(Study study, List<YearOutput> years) {
        this.study = study;
        this.years = years.stream().filter(year -> year.rates() != null).toList();
    }

    public static void check(Study study, Scenario scenario, List<YearOutput> years, StepNotes notes) {
        var checks = new TargetChecks(study, years);
        scenario.targets().all().forEach(checks::check);
        checks.found.forEach((code, cases) -> {
            List<Message> shown = new ArrayList<>(cases.subList(0, Math.min(MOST_SHOWN, cases.size())));
            if (cases.size() > MOST_SHOWN) {
                shown.add(Message.of("targets.more", cases.size() - MOST_SHOWN));
            }
            Message list = Message.joined("; ", shown);
            notes.warn(
                    code,
                    switch (code) {
                        case "target-overtaken" -> Message.of("targets.overtaken", scenario.name(), list);
                        case "target-missed" -> Message.of("targets.missed", scenario.name(), list);
                        default -> Message.of("targets.implausible", scenario.name(), list);
                    });
        });
    }

    private void check(PlaceTargets targets) {
        int lastYear = Integer.MIN_VALUE;
        double last = Double.NaN;
        for (YearOutput output : years) {
            double shown = shown(targets, output);
            Status status = Objects.requireNonNull(output.accounts().get(component(targets)))
                    .status();
            boolean observed = status == Status.ESTIMATE || status == Status.NOWCAST;
            if (observed) {
                lastYear = output.year();
                last = shown;
            }
            Double target = targets.byYear().get(output.year());
            double slack = targets.indicator() == TargetIndicator.NET_INTERNATIONAL ? 0.5 : 0;
            if (target != null
                    && (observed || output.stock() != null)
                    && Math.abs(shown - target) > TOLERANCE * Math.abs(target) + slack) {
                report(
                        observed ? "target-overtaken" : "target-missed",
                        targets,
                        output.year(),
                        target,
                        output.year(),
                        shown);
            }
        }
        boolean first = true;
        for (Map.Entry<Integer, Double> target :
                targets.byYear().tailMap(lastYear, false).entrySet()) {
            if (isImplausible(targets, target.getValue(), last, target.getKey() - (double) lastYear, first)) {
                report("target-implausible", targets, target.getKey(), target.getValue(), lastYear, last);
            }
            lastYear = target.getKey();
            last = target.getValue();
            first = false;
        }
    }

    private boolean isImplausible(PlaceTargets targets, double target, double before, double span, boolean afterData) {
        double pace = Math.abs(target - before) / span;
        return switch (targets.indicator()) {
            case TFR -> pace > FASTEST_FERTILITY;
            case MEAN_AGE_CHILDBEARING -> pace > FASTEST_AGE;
            // A region's observed figure may lie above its target by chance.
            case E0_FEMALE, E0_MALE ->
                pace > FASTEST_EXPECTANCY
                        || (afterData
                                && targets.place() == study.regions().total()
                                && target < before * (1 - TOLERANCE));
            case NET_INTERNATIONAL -> Math.abs(target) > MOST_MIGRANTS * sum(targets, study.base()::sum);
        };
    }

    private void report(String code, PlaceTargets targets, int year, double target, int otherYear, double other) {
        int decimals = targets.indicator() == TargetIndicator.NET_INTERNATIONAL ? 0 : 2;
        Message stated = Message.of(
                "targets.stated",
                targets.indicator().label(),
                study.regions().name(targets.place()),
                Warning.rounded(target, decimals),
                year);
        found.computeIfAbsent(code, added -> new ArrayList<>())
                .add(
                        Double.isNaN(other)
                                ? stated
                                : Message.of("targets.against", stated, Warning.rounded(other, decimals), otherYear));
    }

    private double shown(PlaceTargets targets, YearOutput output) {
        RateSummary rates = Objects.requireNonNull(output.rates());
        return switch (targets.indicator()) {
            case TFR -> rates.totalFertility()[targets.place()];
            case MEAN_AGE_CHILDBEARING -> rates.meanAgeOfChildbearing()[targets.place()];
            case E0_FEMALE -> rates.lifeExpectancy()[Sex.FEMALE.ordinal()][targets.place()];
            case E0_MALE -> rates.lifeExpectancy()[Sex.MALE.ordinal()][targets.place()];
            case NET_INTERNATIONAL ->
                sum(targets, Objects.requireNonNull(output.accounts().get(Component.NET_INTERNATIONAL))::estimate);
        };
    }

    private double sum(PlaceTargets targets, IntToDoubleFunction ofRegion) {
        return Sums.of(Arrays.stream(study.regions().members(targets.place()))
                .mapToDouble(ofRegion)
                .toArray());
    }

    private static Component component(PlaceTargets targets) {
        return switch (targets.indicator()) {
            case TFR, MEAN_AGE_CHILDBEARING -> Component.BIRTHS;
            case E0_FEMALE, E0_MALE -> Component.DEATHS;
            case NET_INTERNATIONAL -> Component.NET_INTERNATIONAL;
        };
    }
}
