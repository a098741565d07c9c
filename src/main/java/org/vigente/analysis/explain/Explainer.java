package org.vigente.analysis.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.vigente.analysis.explain.ChangedInput.Inputs;
import org.vigente.analysis.explain.Explanation.Cause;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.port.EngineRun;
import org.vigente.engine.port.EngineSession;
import org.vigente.engine.port.NoResultException;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;

/**
 * Splits the change of a figure by swapping the inputs that differ, one at a time in a fixed order, and rerunning. Each
 * cause is the step that its swap makes, so the causes add up to the change. Where the versions' engines differ, one of
 * them runs all the swaps, and what it makes of the other version's inputs measures the change of methods.
 */
public final class Explainer {
    private static final Comparator<String> BY_NUMBER =
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    private static final String DERIVED = "derived";

    private final ExplainedFigure figure;
    private final EngineSession engine;

    /**
     * A version's inputs and engine, and the figure as that version published it.
     *
     * @param observed whether the figure's year lies before the projection
     */
    public record ExplainedVersion(
            int number,
            String engine,
            StudyDefinition definition,
            Snapshot snapshot,
            double published,
            boolean observed) {}

    /** One engine's figure for the first inputs and for the last, and the steps between them. */
    private record Swaps(double first, List<Cause> causes, double last) {}

    private Explainer(ExplainedFigure figure, EngineSession engine) {
        this.figure = figure;
        this.engine = engine;
    }

    /** Throws a {@link BadInputException} if neither engine can compute both versions' inputs, and reproduce its own. */
    public static Explanation explain(
            ExplainedVersion before,
            ExplainedVersion after,
            ExplainedFigure figure,
            Function<String, EngineSession> engines) {
        // The newer engine goes first, as it knows every setting of the older.
        SortedSet<String> names = new TreeSet<>(BY_NUMBER.reversed());
        names.addAll(List.of(before.engine(), after.engine()));
        for (String name : names) {
            Optional<Swaps> swaps = new Explainer(figure, engines.apply(name))
                    .swap(before, after)
                    .filter(found -> !name.equals(before.engine()) || found.first() == before.published())
                    .filter(found -> !name.equals(after.engine()) || found.last() == after.published());
            if (swaps.isPresent()) {
                List<Cause> causes = new ArrayList<>(swaps.get().causes());
                if (!name.equals(before.engine())) {
                    causes.add(0, methods(before, after, swaps.get().first() - before.published(), before.observed()));
                } else if (!name.equals(after.engine())) {
                    causes.add(methods(
                            before, after, after.published() - swaps.get().last(), after.observed()));
                }
                return Explanation.of(
                        before.number(), after.number(), figure, before.published(), after.published(), causes);
            }
        }
        throw BadInputException.of("explain.cannot-recompute", before.number(), after.number());
    }

    /** No engine can project another's population, so this cause is not split: it goes by the figure's year. */
    private static Cause methods(ExplainedVersion before, ExplainedVersion after, double persons, boolean observed) {
        return new Cause(
                Cause.METHODS,
                Cause.ENGINE,
                persons,
                observed ? persons : 0,
                observed ? 0 : persons,
                List.of(Message.of("explain.engines", before.engine(), after.engine())));
    }

    private Optional<Swaps> swap(ExplainedVersion before, ExplainedVersion after) {
        var now = new Inputs(before.definition(), before.snapshot());
        var last = new Inputs(after.definition(), after.snapshot());
        OptionalDouble first = run(now);
        if (first.isEmpty()) {
            return Optional.empty();
        }
        List<ChangedInput> left =
                ChangedInput.between(now, last, Study.of(after.definition()).sources());
        List<Cause> causes = new ArrayList<>();
        double value = first.getAsDouble();
        while (!left.isEmpty()) {
            engine.hold();
            List<ChangedInput> swapped = List.of();
            OptionalDouble next = OptionalDouble.empty();
            for (Iterator<List<ChangedInput>> tries = candidates(left).iterator(); next.isEmpty(); ) {
                if (!tries.hasNext()) {
                    return Optional.empty();
                }
                swapped = tries.next();
                next = run(ChangedInput.joint(swapped).swap().apply(now));
            }
            ChangedInput change = ChangedInput.joint(swapped);
            double persons = next.getAsDouble() - value;
            // The rates of a derived series are not among what is held, and they move nobody.
            double estimates = change.name().equals(DERIVED) && !after.observed()
                    ? 0
                    : valueOf(() -> engine.projectAsHeld(figure.scenario())).orElse(next.getAsDouble()) - value;
            causes.add(new Cause(
                    change.name(),
                    change.type(),
                    persons,
                    estimates,
                    persons - estimates,
                    change.details(),
                    change.settings()));
            left.removeAll(swapped);
            now = change.swap().apply(now);
            value = next.getAsDouble();
        }
        return Optional.of(new Swaps(first.getAsDouble(), causes, value));
    }

    /** A swap that leaves no study to compute waits for those that it needs: each alone, then the sections, then all. */
    private static List<List<ChangedInput>> candidates(List<ChangedInput> left) {
        List<ChangedInput> sections = left.stream()
                .filter(one -> one.type().equals(ChangedInput.SECTION))
                .toList();
        return Stream.concat(left.stream().map(List::of), Stream.of(sections, List.copyOf(left)))
                .filter(changes -> !changes.isEmpty())
                .distinct()
                .toList();
    }

    private OptionalDouble run(Inputs inputs) {
        return valueOf(() -> engine.revise(inputs.definition().encode(), inputs.snapshot()));
    }

    private OptionalDouble valueOf(Supplier<EngineRun> run) {
        try {
            return figure.in(run.get().blocks(figure.table()).toList());
        } catch (NoResultException mixtureOfEditionsIsInvalid) {
            return OptionalDouble.empty();
        }
    }
}
