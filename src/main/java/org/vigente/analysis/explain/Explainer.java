package org.vigente.analysis.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.vigente.analysis.explain.ChangedInput.Inputs;
import org.vigente.analysis.explain.Explanation.Cause;
import org.vigente.engine.Basis;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.stage.estimate.Estimates.JumpOff;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.stage.projection.Projection;
import org.vigente.engine.stage.tables.Tables;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;

/**
 * Splits the change of a figure by swapping the inputs that differ, one at a time in a fixed order, and rerunning. Each
 * cause is the step that its swap makes, so the causes add up to the change.
 */
public final class Explainer {
    private final ExplainedFigure figure;
    private final Engine engine = new Engine();

    /** A version's inputs, and the figure as that version published it. */
    public record Version(int number, StudyDefinition definition, Snapshot snapshot, double published) {}

    private record Run(Inputs inputs, Basis basis, double value) {}

    private Explainer(ExplainedFigure figure) {
        this.figure = figure;
    }

    public static Explanation explain(Version before, Version after, ExplainedFigure figure) {
        return new Explainer(figure).explain(before, after);
    }

    private Explanation explain(Version before, Version after) {
        var last = new Inputs(after.definition(), after.snapshot());
        Run first = run(new Inputs(before.definition(), before.snapshot())).orElseThrow(() -> cannotRecompute(before));
        List<ChangedInput> left = ChangedInput.between(
                first.inputs(), last, Engine.validate(after.definition()).sources());
        List<Cause> causes = new ArrayList<>();
        Run now = first;
        while (!left.isEmpty()) {
            ChangedInput change = null;
            Optional<Run> next = Optional.empty();
            // A swap that leaves no study to compute waits for those that it needs.
            for (int i = 0; i < left.size() && next.isEmpty(); i++) {
                change = left.get(i);
                next = run(change.swap().apply(now.inputs()));
            }
            if (change == null || next.isEmpty()) {
                List<ChangedInput> sections = left.stream()
                        .filter(one -> one.type().equals(ChangedInput.SECTION))
                        .toList();
                next = sections.size() > 1
                        ? run(ChangedInput.joint(sections).swap().apply(now.inputs()))
                        : next;
                List<ChangedInput> together = next.isPresent() ? sections : List.copyOf(left);
                change = ChangedInput.joint(together);
                next = next.or(() -> run(last));
                left.removeAll(together);
            }
            left.remove(change);
            Run swapped = next.orElseThrow(() -> cannotRecompute(after));
            double persons = swapped.value() - now.value();
            double estimates = withEarlierRates(now.basis(), swapped.basis()).orElse(swapped.value()) - now.value();
            causes.add(
                    new Cause(change.name(), change.type(), persons, estimates, persons - estimates, change.details()));
            now = swapped;
        }
        double methods = (after.published() - now.value()) - (before.published() - first.value());
        if (methods != 0) {
            causes.add(new Cause("engine", "engine", methods, 0, methods, List.of()));
        }
        return Explanation.of(before.number(), after.number(), figure, before.published(), after.published(), causes);
    }

    private Optional<Run> run(Inputs inputs) {
        try {
            if (engine.revise(Engine.validate(inputs.definition()), inputs.snapshot())
                    instanceof Outcome.Computed computed) {
                OptionalDouble value = figure.in(computed.result().blocks());
                return value.isPresent()
                        ? Optional.of(new Run(inputs, computed.basis(), value.getAsDouble()))
                        : Optional.empty();
            }
            return Optional.empty();
        } catch (BadInputException mixtureOfEditionsIsInvalid) {
            return Optional.empty();
        }
    }

    /** The figure from the later estimates under the earlier assumptions, where the two have the same shape. */
    private OptionalDouble withEarlierRates(Basis earlier, Basis later) {
        Study study = later.study();
        if (!earlier.study().regions().names().equals(study.regions().names())
                || earlier.study().openAge() != study.openAge()
                || earlier.study().timeline().step() != study.timeline().step()) {
            return OptionalDouble.empty();
        }
        Scenario scenario = earlier.scenarios().stream()
                .filter(one -> one.name().equals(figure.scenario()))
                .findFirst()
                .orElseThrow();
        JumpOff mixed = later.estimates().jumpOffWithRatesOf(earlier.estimates(), scenario);
        var steps = new Steps();
        List<YearOutput> years = new Projection(study, later.evidence(), scenario, steps, mixed).years();
        return figure.in(Tables.of(study, scenario.name(), years, steps));
    }

    private static BadInputException cannotRecompute(Version version) {
        return new BadInputException(
                "This release cannot recompute version %s, so it cannot explain it. 'vigente verify' names the engine needed."
                        .formatted(version.number()));
    }
}
