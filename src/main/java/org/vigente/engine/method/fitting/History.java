package org.vigente.engine.method.fitting;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.source.StudySource;

/** The observed years so far, which assumptions are fitted to. It never holds a year that was wholly modelled. */
public final class History {
    private final Map<Flow, List<Sample>> observed;
    private final Map<Flow, Sample> seeds;
    private final List<StudySource> transitions;
    private final @Nullable InferredMigration inferred;

    private History(
            Map<Flow, List<Sample>> observed,
            Map<Flow, Sample> seeds,
            List<StudySource> transitions,
            @Nullable InferredMigration inferred) {
        this.inferred = inferred;
        this.observed = observed;
        this.seeds = seeds;
        this.transitions = transitions;
    }

    /** A history with no year yet. A seed stands in for a flow until its first observed year. */
    public static History seeded(Map<Flow, Sample> seeds, List<StudySource> transitions) {
        return new History(new EnumMap<>(Flow.class), seeds, transitions, null);
    }

    public History with(Flow flow, Sample sample) {
        Map<Flow, List<Sample>> longer = new EnumMap<>(Flow.class);
        longer.putAll(observed);
        List<Sample> samples = new ArrayList<>(observed.getOrDefault(flow, List.of()));
        samples.add(sample);
        longer.put(flow, List.copyOf(samples));
        return new History(longer, seeds, transitions, inferred);
    }

    /** The history as it stood at the end of a year. */
    public History until(int year) {
        Map<Flow, List<Sample>> shorter = new EnumMap<>(Flow.class);
        observed.forEach((flow, samples) -> shorter.put(
                flow, samples.stream().filter(sample -> sample.year() <= year).toList()));
        shorter.values().removeIf(List::isEmpty);
        return new History(shorter, seeds, transitions, inferred);
    }

    /** This history with other years for one flow. */
    public History replaced(Flow flow, List<Sample> samples) {
        Map<Flow, List<Sample>> all = new EnumMap<>(Flow.class);
        all.putAll(observed);
        all.put(flow, List.copyOf(samples));
        return new History(all, seeds, transitions, inferred);
    }

    /** In order of year, with gaps where nothing was observed. */
    public List<Sample> samples(Flow flow) {
        Sample seed = seeds.get(flow);
        return observed.getOrDefault(flow, seed == null ? List.of() : List.of(seed));
    }

    /** The years whose ages were observed, or else the seed. */
    public List<Sample> withAges(Flow flow) {
        List<Sample> aged = samples(flow).stream().filter(Sample::byAge).toList();
        Sample seed = seeds.get(flow);
        return aged.isEmpty() && seed != null ? List.of(seed) : aged;
    }

    /** The census questions on earlier residence, which belong to no one year. */
    public List<StudySource> transitions() {
        return transitions;
    }

    public History withInferred(InferredMigration migration) {
        return new History(observed, seeds, transitions, migration);
    }

    /** What the censuses and stocks say of migration. It is absent before the last census. */
    public Optional<InferredMigration> inferred() {
        return Optional.ofNullable(inferred);
    }
}
