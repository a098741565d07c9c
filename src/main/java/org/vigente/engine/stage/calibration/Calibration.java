package org.vigente.engine.stage.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.Method;
import org.vigente.engine.method.fitting.MethodFamily;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.source.StudySource;
import org.vigente.engine.stage.calibration.crossings.BorderBalance;
import org.vigente.engine.stage.calibration.crossings.MigrantsFromCrossings;
import org.vigente.engine.stage.calibration.national.MethodFindings;
import org.vigente.engine.stage.calibration.registration.Cutoff;
import org.vigente.engine.stage.calibration.registration.LateEvents;
import org.vigente.engine.stage.calibration.registration.LateRegistration;
import org.vigente.engine.stage.calibration.registration.Nowcasting;
import org.vigente.engine.stage.calibration.registration.Outage;
import org.vigente.engine.stage.calibration.registration.RegisteredEvents;
import org.vigente.engine.stage.calibration.registration.RegistrationProgress;
import org.vigente.engine.stage.calibration.registration.ReportingState;
import org.vigente.engine.stage.calibration.registration.Seasons;
import org.vigente.engine.stage.calibration.undercount.Undercount;
import org.vigente.engine.stage.calibration.undercount.Undercounts;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;

/** A study's {@code corrections}: turns a snapshot into evidence whose years carry what the counts are thought to miss. */
public final class Calibration {
    private static final String NOWCAST = "nowcast";
    private static final String NONE = "none";
    private static final int YEARS_RECALLED = 5;
    private static final int DELAYS_SHOWN = 13;

    private static final SettingKey MONTHS =
            SettingKey.integer("late-registration.months", 0, 1200).orElse(35);
    private static final MethodFamily<LateRegistration> LATE_REGISTRATION = MethodFamily.of(
            "late-registration",
            List.of(
                    new Method<>("late-registration.nowcast", List.of(), (options, study) -> new Nowcasting()),
                    new Method<>(
                            "late-registration.cohort",
                            List.of(MONTHS),
                            (options, study) -> new Cutoff(false, cutoff(options))),
                    new Method<>(
                            "late-registration.period",
                            List.of(MONTHS),
                            (options, study) -> new Cutoff(true, cutoff(options))),
                    new Method<>(
                            "corrections.none",
                            List.of(),
                            (options, study) -> (reporting, register, reach, yearBefore, notes) ->
                                    LateEvents.none(reporting.span(), register.regions()))));
    public static final SettingKey KEY = SettingKey.section(
            "corrections",
            LATE_REGISTRATION.key(),
            Undercounts.BIRTH_OMISSION.key(),
            Undercounts.DEATH_COMPLETENESS.key());

    private static final List<Kind> DELAYED = List.of(Kind.BIRTHS, Kind.DEATHS, Kind.MIGRATIONS);

    private final Study study;
    private final Options delays;
    private final LateRegistration lateRegistration;
    private final Undercounts births;
    private final Undercounts deaths;
    private final MigrantsFromCrossings crossings;

    /** Throws for any mistake in the study's corrections. */
    public Calibration(Study study) {
        this.study = study;
        Options corrections = study.options().section(KEY);
        delays = corrections.method("late-registration");
        lateRegistration = LATE_REGISTRATION.choose(delays, study);
        births = Undercounts.of(Flow.BIRTHS, corrections.method("birth-omission"), study);
        deaths = Undercounts.of(Flow.DEATHS, corrections.method("death-completeness"), study);
        crossings = new MigrantsFromCrossings(study);
    }

    /** Whether the source only checks the others, and gives no total or breakdown. */
    public boolean checksWith(SourceUse use) {
        return births.checksWith(use);
    }

    public Evidence evidence(Snapshot snapshot, Steps steps) {
        List<StudySource> sources = new ArrayList<>();
        List<StudySource> checks = new ArrayList<>();
        List<ReportingState> reports = new ArrayList<>();
        for (SourceUse use : study.sources()) {
            StudySource source = StudySource.of(use, study, snapshot);
            if (DELAYED.contains(use.kind()) || use.kind() == Kind.CROSSINGS) {
                SourceCounts counts = snapshot.counts(use.source(), use.kind());
                ReportingState reporting = ReportingState.of(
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
        var inputs = new Undercount.UndercountInputs(
                study,
                crossings.apply(evidence, balances, false, new StepNotes()),
                timely(Flow.BIRTHS, Evidence.observe(study, checks, Flow.BIRTHS, steps), reports, steps));
        evidence =
                evidence.with(Flow.BIRTHS, births.apply(inputs, steps)).with(Flow.DEATHS, deaths.apply(inputs, steps));
        return crossings.apply(evidence, balances, true, steps.notes());
    }

    /** Corrects each year for the silences and delays of the source that gives its total. */
    private NavigableMap<Integer, ObservedYear> timely(
            Flow flow, NavigableMap<Integer, ObservedYear> years, List<ReportingState> reports, Steps steps) {
        NavigableMap<Integer, ObservedYear> corrected = new TreeMap<>(years);
        for (ReportingState reporting : reports) {
            StudySource source = reporting.source();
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
            RegistrationProgress reach = reporting.reach();
            if (reach != null && !delayMethod().equals(NONE)) {
                LateEvents late = lateEvents(flow, reporting, reach, years, steps);
                for (int year : own) {
                    ObservedYear observed = late.addTo(Objects.requireNonNull(corrected.get(year)), year);
                    corrected.put(year, observed);
                    double events = Sums.of(observed.correction().late());
                    double margin = MethodFindings.NORMAL_95 * late.error(year);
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
            Flow flow,
            ReportingState reporting,
            RegistrationProgress reach,
            NavigableMap<Integer, ObservedYear> years,
            Steps steps) {
        StudySource source = reporting.source();
        RegisteredEvents register = source.use().kind() == Kind.MIGRATIONS
                ? RegisteredEvents.read(study, source, flow.sign() > 0 ? Cell.IN : Cell.OUT, steps)
                : reporting.register();
        int first = Nowcasting.window(reporting, reach).firstYear();
        double yearBefore = years.subMap(first - YEARS_RECALLED, true, first, false).descendingMap().values().stream()
                .filter(ObservedYear::seesAll)
                .findFirst()
                .map(year -> year.total().total())
                .orElse(0.0);
        String name = "late " + flow.label() + " " + source.name();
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

    private ObservedYear silenced(ObservedYear observed, int year, ReportingState reporting, StepNotes notes) {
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
                        Message.of(
                                "stage.region-silent",
                                reporting.source().name(),
                                reporting.source().use().kind(),
                                study.regions().name(outage.region()),
                                outage.period()));
            }
        }
        return any ? observed.with(observed.correction().withSilent(silent)) : observed;
    }

    private StepNotes.CalibrationRow estimate(
            StudySource source, Flow flow, String quantity, String period, double value, double low, double high) {
        return new StepNotes.CalibrationRow(
                source.name(), flow.label(), delayMethod(), quantity, period, value, low, high, true);
    }

    private String delayMethod() {
        return delays.text("method", NOWCAST);
    }

    private static int cutoff(Options options) {
        return options.integer(MONTHS);
    }
}
