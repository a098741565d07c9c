package org.vigente.revision.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.vigente.demography.Sums;
import org.vigente.demography.projection.Flow;
import org.vigente.observation.Cell;
import org.vigente.observation.Kind;
import org.vigente.observation.Period;
import org.vigente.observation.Snapshot;
import org.vigente.observation.SourceCounts;
import org.vigente.revision.assumption.Method;
import org.vigente.revision.evidence.Evidence;
import org.vigente.revision.evidence.ObservedYear;
import org.vigente.revision.evidence.Source;
import org.vigente.revision.step.Notes;
import org.vigente.revision.step.Steps;
import org.vigente.study.Options;
import org.vigente.study.SourceUse;
import org.vigente.study.Study;

/** A study's {@code corrections}: turns a snapshot into evidence whose years carry what the counts are thought to miss. */
public final class Calibration {
    private static final String NOWCAST = "nowcast";
    private static final String NONE = "none";
    private static final int USUAL_CUTOFF_MONTHS = 35;
    private static final int YEARS_RECALLED = 5;
    private static final int DELAYS_SHOWN = 13;
    static final double NORMAL_95 = 1.96;

    private static final List<Method<LateRegistration>> LATE_REGISTRATION = List.of(
            new Method<>(NOWCAST, List.of(), (options, study) -> new Nowcasting()),
            new Method<>("cohort", List.of("months"), (options, study) -> new Cutoff(false, cutoff(options))),
            new Method<>("period", List.of("months"), (options, study) -> new Cutoff(true, cutoff(options))),
            new Method<>(
                    NONE,
                    List.of(),
                    (options, study) -> (reporting, register, reach, yearBefore, notes) ->
                            LateEvents.none(reporting.span(), register.regions())));

    private static final List<Kind> DELAYED = List.of(Kind.BIRTHS, Kind.DEATHS, Kind.MIGRATIONS);

    private final Study study;
    private final Options delays;
    private final LateRegistration lateRegistration;
    private final Undercounts births;
    private final Undercounts deaths;
    private final Crossings crossings;

    /** Throws for any mistake in the study's corrections. */
    public Calibration(Study study) {
        this.study = study;
        Options corrections = study.options()
                .section("corrections")
                .allow("late-registration", "birth-omission", "death-completeness");
        delays = corrections.method("late-registration");
        lateRegistration = Method.choose(LATE_REGISTRATION, delays, study);
        births = Undercounts.of(Flow.BIRTHS, corrections.method("birth-omission"), study);
        deaths = Undercounts.of(Flow.DEATHS, corrections.method("death-completeness"), study);
        crossings = new Crossings(study);
    }

    public Evidence evidence(Snapshot snapshot, Steps steps) {
        List<Source> sources = new ArrayList<>();
        List<Source> checks = new ArrayList<>();
        List<Reporting> reports = new ArrayList<>();
        for (SourceUse use : study.sources()) {
            Source source = Source.of(use, study, snapshot);
            if (DELAYED.contains(use.kind()) || use.kind() == Kind.CROSSINGS) {
                SourceCounts counts = snapshot.counts(use.source(), use.kind());
                Reporting reporting = Reporting.of(
                        study,
                        source,
                        counts,
                        DELAYED.contains(use.kind()) && delayMethod().equals(NOWCAST),
                        steps);
                reports.add(reporting);
                source = reporting.source();
            }
            (births.checksWith(use) ? checks : sources).add(source);
        }
        Evidence evidence = Evidence.gather(study, sources, steps);
        for (Flow flow : List.of(Flow.BIRTHS, Flow.DEATHS, Flow.IMMIGRANTS, Flow.EMIGRANTS)) {
            evidence = evidence.with(flow, Seasons.learn(timely(flow, evidence.years(flow), reports, steps)));
        }
        NavigableMap<Integer, BorderBalance> balances = crossings.balances(evidence, steps);
        // Censuses cannot vouch for both the registers and the crossings, so the registers are judged first.
        var inputs = new Undercount.Inputs(
                study,
                crossings.apply(evidence, balances, false, new Notes()),
                timely(Flow.BIRTHS, Evidence.observe(study, checks, Flow.BIRTHS, steps), reports, steps));
        evidence =
                evidence.with(Flow.BIRTHS, births.apply(inputs, steps)).with(Flow.DEATHS, deaths.apply(inputs, steps));
        return crossings.apply(evidence, balances, true, steps.notes());
    }

    /** Corrects each year for the silences and delays of the source that gives its total. */
    private NavigableMap<Integer, ObservedYear> timely(
            Flow flow, NavigableMap<Integer, ObservedYear> years, List<Reporting> reports, Steps steps) {
        NavigableMap<Integer, ObservedYear> corrected = new TreeMap<>(years);
        for (Reporting reporting : reports) {
            Source source = reporting.source();
            List<Integer> own = years.entrySet().stream()
                    .filter(year -> year.getValue().isCovered()
                            && year.getValue().total().source().equals(source.name()))
                    .map(Map.Entry::getKey)
                    .toList();
            if (source.use().kind() != Evidence.kindOf(flow) || own.isEmpty()) {
                continue;
            }
            own.forEach(year -> corrected.compute(
                    year,
                    (key, observed) -> silenced(Objects.requireNonNull(observed), year, reporting, steps.notes())));
            Reach reach = reporting.reach();
            if (reach != null && !delayMethod().equals(NONE)) {
                LateEvents late = lateEvents(flow, reporting, reach, years, steps);
                for (int year : own) {
                    ObservedYear observed = late.addTo(Objects.requireNonNull(corrected.get(year)), year);
                    corrected.put(year, observed);
                    double events = Sums.of(observed.correction().late());
                    double margin = NORMAL_95 * late.error(year);
                    if (events != 0) {
                        double low = Math.max(Math.min(0, events), events - margin);
                        steps.notes().record(estimate(source, flow, "late", "" + year, events, low, events + margin));
                    }
                }
            }
        }
        return corrected;
    }

    private LateEvents lateEvents(
            Flow flow, Reporting reporting, Reach reach, NavigableMap<Integer, ObservedYear> years, Steps steps) {
        Source source = reporting.source();
        Register register = source.use().kind() == Kind.MIGRATIONS
                ? Register.read(study, source, flow.sign() > 0 ? Cell.IN : Cell.OUT, steps)
                : reporting.register();
        int first = Nowcasting.window(reporting, reach).firstYear();
        double yearBefore = years.subMap(first - YEARS_RECALLED, true, first, false).descendingMap().values().stream()
                .filter(ObservedYear::seesAll)
                .findFirst()
                .map(year -> year.total().total())
                .orElse(0.0);
        String name = "late " + label(flow) + " " + source.name();
        return steps.run(name, Steps.key(reporting.key(), delays.digest(), yearBefore), notes -> {
            LateEvents late = lateRegistration.estimate(reporting, register, reach, yearBefore, notes);
            double[] shares = late.reportedByDelay();
            for (int delay = 0; delay < Math.min(DELAYS_SHOWN, shares.length); delay++) {
                double share = shares[delay];
                notes.record(estimate(source, flow, "share_registered", "delay " + delay, share, share, share));
            }
            return late;
        });
    }

    private ObservedYear silenced(ObservedYear observed, int year, Reporting reporting, Notes notes) {
        var silent = new boolean[12 * study.regions().count()];
        boolean any = false;
        for (Outage outage : reporting.outages()) {
            if (outage.period().overlap(Period.ofYear(year)) > 0
                    && observed.total().regions()[outage.region()]) {
                any = true;
                for (int month = 0; month < 12; month++) {
                    silent[12 * outage.region() + month] |= outage.period().contains(12 * year + month);
                }
                notes.warn(
                        "region-silent",
                        "Source %s has next to no %s for %s in %s, while other regions report. They are taken from the model."
                                .formatted(
                                        reporting.source().name(),
                                        reporting.source().use().kind().label(),
                                        study.regions().name(outage.region()),
                                        outage.period()));
            }
        }
        return any ? observed.with(observed.correction().withSilent(silent)) : observed;
    }

    private Notes.Estimate estimate(
            Source source, Flow flow, String quantity, String period, double value, double low, double high) {
        return new Notes.Estimate(source.name(), label(flow), delayMethod(), quantity, period, value, low, high, true);
    }

    private String delayMethod() {
        return delays.text("method", NOWCAST);
    }

    static String label(Flow flow) {
        return flow.name().toLowerCase(Locale.ROOT);
    }

    private static int cutoff(Options options) {
        return options.integer("months", 0, 1200, USUAL_CUTOFF_MONTHS);
    }
}
