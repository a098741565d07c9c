package org.vigente.engine.stage.evidence;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.source.SourceYear;
import org.vigente.engine.source.StudySource;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Study;

/** Everything that a study's sources say, by flow and calendar year. */
public record Evidence(
        List<StudySource> sources,
        Map<Flow, NavigableMap<Integer, ObservedYear>> flows,
        NavigableMap<Integer, ObservedRates> rates) {

    private static final int LONGEST_PAUSE_YEARS = 5;

    /** As counted, from sources in the study's order. */
    public static Evidence gather(Study study, List<StudySource> sources, Steps steps) {
        var evidence = new Evidence(sources, new EnumMap<>(Flow.class), new TreeMap<>());
        Digest frame = study.frameDigest();
        for (Flow flow : Flow.values()) {
            boolean pointless = kindOf(flow) == Kind.MOVES && study.regions().count() == 1;
            evidence.flows.put(
                    flow, observe(study, pointless ? List.of() : evidence.sources(kindOf(flow)), flow, steps));
            warnOfDetachedYear(flow, evidence.years(flow), steps.notes());
        }
        List<StudySource> rateSources = evidence.sources(Kind.RATES);
        for (int year : yearsOf(rateSources)) {
            Digest key = Steps.key(
                    frame,
                    rateSources.stream().map(source -> source.digest(year)).toList());
            evidence.rates.put(
                    year,
                    steps.run("rates " + year, key, notes -> ObservedRates.read(study, rateSources, year, key, notes)));
        }
        return evidence;
    }

    /** The years of one flow, from sources in order of preference. */
    public static NavigableMap<Integer, ObservedYear> observe(
            Study study, List<StudySource> sources, Flow flow, Steps steps) {
        NavigableMap<Integer, List<SourceYear>> tabulated = new TreeMap<>();
        Digest frame = study.frameDigest();
        for (StudySource source : sources) {
            List<Integer> ofSource = List.copyOf(source.years());
            List<Steps.Job<SourceYear>> jobs = new ArrayList<>();
            for (int year : ofSource) {
                String name = "counts %s %s %s".formatted(source.name(), flow.label(), year);
                jobs.add(new Steps.Job<>(
                        name,
                        Steps.key(frame, source.digest(year)),
                        notes -> new Tabulator(study, source, flow, year).tabulate(notes)));
            }
            Iterator<SourceYear> counted = steps.runAll(jobs).iterator();
            ofSource.forEach(year ->
                    tabulated.computeIfAbsent(year, added -> new ArrayList<>()).add(counted.next()));
        }
        NavigableMap<Integer, ObservedYear> years = new TreeMap<>();
        tabulated.forEach((year, offers) -> {
            // Inward and outward flows may come in separate sources, each silent on the other.
            List<SourceYear> counting = offers.stream()
                    .filter(offer -> offer.total() != 0 || flow == Flow.BIRTHS || flow == Flow.DEATHS)
                    .toList();
            ObservedYear.choose(counting)
                    .filter(ObservedYear::isCovered)
                    .or(() -> ObservedYear.choose(offers))
                    .ifPresent(chosen -> years.put(year, chosen));
        });
        return years;
    }

    public List<StudySource> sources(Kind kind) {
        return sources.stream().filter(source -> source.use().kind() == kind).toList();
    }

    public NavigableMap<Integer, ObservedYear> years(Flow flow) {
        return flows.getOrDefault(flow, new TreeMap<>());
    }

    public Optional<ObservedYear> year(Flow flow, int year) {
        return Optional.ofNullable(years(flow).get(year));
    }

    public ObservedRates rates(int year) {
        return rates.getOrDefault(year, ObservedRates.none());
    }

    /** This evidence with one flow's years replaced, as calibration does. */
    public Evidence with(Flow flow, NavigableMap<Integer, ObservedYear> years) {
        Map<Flow, NavigableMap<Integer, ObservedYear>> all = new EnumMap<>(flows);
        all.put(flow, years);
        return new Evidence(sources, all, rates);
    }

    /** Whether rates alone give the flow's level in the year. */
    public boolean ratesGiveLevel(Flow flow, int year) {
        return ObservedRates.givingLevelOf(flow).stream()
                .anyMatch(measure -> rates(year).has(measure));
    }

    /** The years in which the flow is observed at all, by counts or by rates. */
    public NavigableSet<Integer> observedYears(Flow flow) {
        NavigableSet<Integer> observed = new TreeSet<>();
        years(flow).forEach((year, counts) -> {
            if (counts.isCovered()) {
                observed.add(year);
            }
        });
        rates.keySet().stream().filter(year -> ratesGiveLevel(flow, year)).forEach(observed::add);
        return observed;
    }

    /** The years in which any flow is observed. */
    public NavigableSet<Integer> observedYears() {
        NavigableSet<Integer> observed = new TreeSet<>();
        for (Flow flow : Flow.values()) {
            observed.addAll(observedYears(flow));
        }
        return observed;
    }

    /** Whether the flow is observed after the year, which makes anything missing in it a gap. */
    public boolean continuesAfter(Flow flow, int year) {
        return years(flow).tailMap(year, false).values().stream().anyMatch(ObservedYear::isCovered)
                || rates.tailMap(year, false).keySet().stream().anyMatch(later -> ratesGiveLevel(flow, later));
    }

    /** That of the latest year with counts, up to this one. */
    public double[] seasonality(Flow flow, int year) {
        return years(flow).headMap(year, true).descendingMap().values().stream()
                .filter(ObservedYear::isCovered)
                .findFirst()
                .map(ObservedYear::correction)
                .orElseGet(Correction::none)
                .seasonality();
    }

    /** The digest of all that the estimate of one year reads. */
    public Digest digest(int year) {
        Encoder out = new Encoder().integer(year).digest(rates(year).digest());
        for (Flow flow : Flow.values()) {
            out.flag(continuesAfter(flow, year)).figures(seasonality(flow, year));
            year(flow, year).ifPresent(observed -> out.text(flow.name()).digest(observed.digest()));
        }
        sources(Kind.TRANSITIONS).forEach(source -> out.digest(source.digest()));
        return out.toDigest();
    }

    public static Kind kindOf(Flow flow) {
        return switch (flow) {
            case BIRTHS -> Kind.BIRTHS;
            case DEATHS -> Kind.DEATHS;
            case IMMIGRANTS, EMIGRANTS -> Kind.MIGRATIONS;
            case MOVES_IN, MOVES_OUT -> Kind.MOVES;
        };
    }

    private static NavigableSet<Integer> yearsOf(List<StudySource> sources) {
        NavigableSet<Integer> years = new TreeSet<>();
        sources.forEach(source -> years.addAll(source.years()));
        return years;
    }

    /** The engine has no clock, but one year long after a yearly series has ended is most likely mistyped. */
    private static void warnOfDetachedYear(Flow flow, NavigableMap<Integer, ObservedYear> years, StepNotes notes) {
        List<Integer> latest = years.descendingKeySet().stream()
                .filter(year -> Objects.requireNonNull(years.get(year)).isCovered())
                .limit(3)
                .toList();
        if (latest.size() == 3
                && latest.get(0) - latest.get(1) > LONGEST_PAUSE_YEARS
                && latest.get(1) - latest.get(2) <= 2) {
            String source =
                    Objects.requireNonNull(years.get(latest.get(0))).total().source();
            notes.warn(
                    "detached-year",
                    Message.of("reporting.detached-year", kindOf(flow), source, latest.get(0), latest.get(1)));
            notes.weigh("detached-year", source, flow.label(), latest.get(0), 1);
        }
    }
}
