package org.vigente.engine;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.port.EngineRun;
import org.vigente.engine.port.EngineSession;
import org.vigente.engine.result.Result;
import org.vigente.engine.stage.projection.Projection;
import org.vigente.engine.stage.tables.Tables;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;

/**
 * This engine behind the interface that every engine has. It uses the JDK's types alone, so that a frozen copy in another
 * class loader is called in the same way. A call is its name and then its arguments, and a reply is an {@link EngineRun}.
 * Released engines cannot change, so neither can the calls.
 *
 * <ul>
 *   <li>{@code revise}, an edition, a snapshot and its blocks of counts: the result. Steps of the last run are reused.
 *   <li>{@code intervals}: those of the last run.
 *   <li>{@code hold}: keeps the last run's assumptions and fitted rates.
 *   <li>{@code project-as-held}, a scenario: the last run's population, projected under what was kept.
 * </ul>
 */
public final class EnginePort implements UnaryOperator<List<byte[]>> {
    private final Engine engine = new Engine();
    private byte[] edition = new byte[0];
    private @Nullable Study study;
    private Outcome.@Nullable Computed last;
    private @Nullable Basis held;

    @Override
    public List<byte[]> apply(List<byte[]> call) {
        String name = new String(call.get(0), StandardCharsets.UTF_8);
        try {
            return switch (name) {
                case EngineSession.REVISE -> revise(call.get(1), call.get(2), call.subList(3, call.size()));
                case EngineSession.INTERVALS -> EngineRun.reply(Engine.intervals(Objects.requireNonNull(last)), 0);
                case EngineSession.HOLD -> hold();
                case EngineSession.PROJECT_AS_HELD -> projectAsHeld(new String(call.get(1), StandardCharsets.UTF_8));
                default -> throw new IllegalArgumentException("The engine has no call " + name);
            };
        } catch (BadInputException mistake) {
            return EngineRun.refusal(mistake.getMessage());
        }
    }

    private List<byte[]> revise(byte[] definition, byte[] snapshot, List<byte[]> counts) {
        last = null;
        if (study == null || !Arrays.equals(edition, definition)) {
            study = Engine.validate(StudyDefinition.decode(definition));
            edition = definition;
        }
        Map<Digest, Block> blocks = new HashMap<>();
        counts.stream().map(Block::decode).forEach(block -> blocks.put(block.digest(), block));
        Outcome outcome =
                engine.revise(study, Snapshot.decode(snapshot, digest -> Objects.requireNonNull(blocks.get(digest))));
        if (outcome instanceof Outcome.Computed computed) {
            last = computed;
            return EngineRun.reply(
                    computed.result(),
                    computed.steps().stream()
                            .filter(Outcome.LineageStep::reused)
                            .count());
        }
        return EngineRun.refusal("The study waits for data.");
    }

    private List<byte[]> hold() {
        held = Objects.requireNonNull(last).basis();
        return EngineRun.reply(new Result(List.of(), List.of()), 0);
    }

    private List<byte[]> projectAsHeld(String name) {
        Basis earlier = Objects.requireNonNull(held);
        Basis later = Objects.requireNonNull(last).basis();
        Study now = later.study();
        if (!earlier.study().regions().names().equals(now.regions().names())
                || earlier.study().openAge() != now.openAge()
                || earlier.study().timeline().step() != now.timeline().step()) {
            return EngineRun.refusal("The two runs differ in their regions, open age or step.");
        }
        Scenario scenario = earlier.scenarios().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        var steps = new Steps();
        var projection = new Projection(
                now,
                later.evidence(),
                scenario,
                steps,
                later.estimates().jumpOffWithRatesOf(earlier.estimates(), scenario));
        return EngineRun.reply(
                new Result(Tables.of(now, later.evidence(), name, projection.years(), steps), List.of()), 0);
    }
}
