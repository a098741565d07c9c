package org.vigente.engine.method.moves;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.migration.CensusTransitions;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.moves.Transitions.ResidenceChange;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.result.Warning;
import org.vigente.engine.source.StudySource;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;

/**
 * Reads a study's sources of kind {@code transitions}. People who lived abroad are left out, and those of unknown origin
 * or destination are shared among the known ones. Keep one reader in a method: it remembers its last reading.
 */
public final class TransitionReader {
    private static final int MOST_NAMES_SHOWN = 20;
    private static final long MOST_SUPPRESSED_CELLS = 2_000_000;

    private final Study study;
    private final Regions regions;
    private Reading last = new Reading(List.of(), new TreeMap<>(), List.of());

    private record Reading(List<Digest> key, NavigableMap<Integer, Transitions> censuses, List<Warning> warnings) {}

    private record TransitionKey(int sex, int fromAge, int toAge) {}

    public TransitionReader(Study study) {
        this.study = study;
        this.regions = study.regions();
    }

    /** Every census by its year, each from the first source that has it. Empty if there is none, or only one region. */
    public NavigableMap<Integer, Transitions> read(History history, StepNotes notes) {
        List<StudySource> sources = regions.count() > 1 ? history.transitions() : List.of();
        List<Digest> key = sources.stream().map(StudySource::digest).toList();
        Reading reading = last;
        if (!reading.key().equals(key)) {
            reading = new Reading(key, new TreeMap<>(), new ArrayList<>());
            for (StudySource source : sources) {
                read(source, reading);
            }
            last = reading;
        }
        reading.warnings().forEach(warning -> notes.warn(warning.code(), warning.message()));
        return Collections.unmodifiableNavigableMap(reading.censuses());
    }

    private void read(StudySource source, Reading into) {
        SourceUse use = source.use();
        NavigableMap<Integer, List<ResidenceChange>> years = new TreeMap<>();
        SortedSet<String> strangers = new TreeSet<>();
        for (Block block : source.blocks()) {
            int year = block.period().lastYear();
            if (use.censusDate().map(date -> date.getYear() == year).orElse(true)) {
                List<ResidenceChange> rows = years.computeIfAbsent(year, added -> new ArrayList<>());
                block.forEach((cell, amount) -> add(cell, amount, use.interval(), rows, strangers));
            }
        }
        if (!strangers.isEmpty()) {
            into.warnings()
                    .add(new Warning(
                            "unknown-region",
                            Message.of(
                                    "method.unknown-region",
                                    source.name(),
                                    strangers.stream().limit(MOST_NAMES_SHOWN).toList())));
        }
        boolean usable = false;
        for (var census : years.entrySet()) {
            List<ResidenceChange> known = shareOutUnknowns(census.getValue());
            if (known.stream().anyMatch(row -> row.origin() != row.destination())) {
                usable = true;
                addSuppressed(known, use.suppressedBelow());
                into.censuses().putIfAbsent(census.getKey(), new Transitions(census.getKey(), use.interval(), known));
            }
        }
        if (!usable && !source.blocks().isEmpty()) {
            into.warnings()
                    .add(new Warning("unusable-transitions", Message.of("method.unusable-transitions", source.name())));
        }
    }

    private void add(Cell cell, long amount, int interval, List<ResidenceChange> rows, SortedSet<String> strangers) {
        if (amount <= 0 || cell.origin().equals(Cell.ABROAD) || cell.region().equals(Cell.ABROAD)) {
            return;
        }
        int toAge = cell.endAge(study.ages());
        // Nobody younger than the interval had an earlier residence, so a wider group holds none of them.
        int fromAge = Math.min(toAge - 1, toAge > interval ? Math.max(interval, cell.age()) : Math.max(0, cell.age()));
        rows.add(new ResidenceChange(
                region(cell.origin(), strangers),
                region(cell.region(), strangers),
                cell.sex() < 0 ? Group.BOTH_SEXES : cell.sex(),
                fromAge,
                toAge,
                amount / (double) Kind.TRANSITIONS.unit()));
    }

    private int region(String name, SortedSet<String> strangers) {
        if (name.equals(Cell.NO_TEXT) || name.equals(Cell.UNKNOWN_TEXT)) {
            return Regions.NO_PLACE;
        }
        int place = regions.find(name);
        if (place == Regions.NO_PLACE) {
            strangers.add(name);
        }
        return place < regions.count() ? place : Regions.NO_PLACE;
    }

    /** Scales each destination's known rows for its people of unknown origin, and each origin's likewise. */
    private List<ResidenceChange> shareOutUnknowns(List<ResidenceChange> rows) {
        var knownFrom = new double[regions.count()];
        var knownTo = new double[regions.count()];
        var unknownFrom = new double[regions.count()];
        var unknownTo = new double[regions.count()];
        for (ResidenceChange row : rows) {
            if (row.origin() >= 0) {
                (row.destination() >= 0 ? knownFrom : unknownFrom)[row.origin()] += row.persons();
            }
            if (row.destination() >= 0) {
                (row.origin() >= 0 ? knownTo : unknownTo)[row.destination()] += row.persons();
            }
        }
        List<ResidenceChange> known = new ArrayList<>();
        for (ResidenceChange row : rows) {
            int from = row.origin();
            int to = row.destination();
            if (from >= 0 && to >= 0) {
                double factor = 1 + unknownFrom[from] / knownFrom[from] + unknownTo[to] / knownTo[to];
                known.add(new ResidenceChange(from, to, row.sex(), row.fromAge(), row.toAge(), factor * row.persons()));
            }
        }
        return known;
    }

    /** Gives every flow that the table lacks, in each of its sexes and age groups, the mean of a suppressed count. */
    private void addSuppressed(List<ResidenceChange> rows, int threshold) {
        List<TransitionKey> boxes = rows.stream()
                .map(row -> new TransitionKey(row.sex(), row.fromAge(), row.toAge()))
                .distinct()
                .toList();
        if (threshold <= 1 || (long) regions.count() * regions.count() * boxes.size() > MOST_SUPPRESSED_CELLS) {
            return;
        }
        Set<ResidenceChange> stated = new HashSet<>();
        rows.forEach(row ->
                stated.add(new ResidenceChange(row.origin(), row.destination(), row.sex(), row.fromAge(), 0, 0)));
        double mean = CensusTransitions.suppressedMean(threshold);
        for (TransitionKey box : boxes) {
            for (int from = 0; from < regions.count(); from++) {
                for (int to = 0; to < regions.count(); to++) {
                    if (from != to && !stated.contains(new ResidenceChange(from, to, box.sex(), box.fromAge(), 0, 0))) {
                        rows.add(new ResidenceChange(from, to, box.sex(), box.fromAge(), box.toAge(), mean));
                    }
                }
            }
        }
    }
}
