package org.vigente.engine;

import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.vigente.observation.BadInputException;
import org.vigente.observation.Block;
import org.vigente.observation.Digest;
import org.vigente.observation.Encoder;
import org.vigente.observation.Snapshot;
import org.vigente.revision.Basis;
import org.vigente.revision.Engine;
import org.vigente.revision.Outcome;
import org.vigente.revision.assumption.Scenario;
import org.vigente.revision.estimate.Projection;
import org.vigente.revision.result.Result;
import org.vigente.revision.result.ResultBlock;
import org.vigente.revision.step.Steps;
import org.vigente.revision.tables.Tables;
import org.vigente.study.Study;
import org.vigente.study.StudyDefinition;

/**
 * Engine 1 was released before engines had a port, so this one is compiled against its sources. It computes nothing
 * itself. The calls are described at the current source's class of the same name.
 */
public final class EnginePort implements UnaryOperator<List<byte[]>> {
    private final Engine engine = new Engine();
    private byte[] edition;
    private Study study;
    private Outcome.Computed last;
    private Basis held;

    @Override
    public List<byte[]> apply(List<byte[]> call) {
        String name = new String(call.get(0), StandardCharsets.UTF_8);
        try {
            return switch (name) {
                case "revise" -> revise(call.get(1), call.get(2), call.subList(3, call.size()));
                case "intervals" -> computed(Engine.intervals(last), 0);
                case "hold" -> {
                    held = last.basis();
                    yield computed(new Result(List.of(), List.of()), 0);
                }
                case "project-as-held" -> projectAsHeld(new String(call.get(1), StandardCharsets.UTF_8));
                default -> throw new IllegalArgumentException("Engine 1 has no call " + name);
            };
        } catch (BadInputException mistake) {
            return refused(mistake.getMessage());
        }
    }

    private List<byte[]> revise(byte[] definition, byte[] snapshot, List<byte[]> counts) {
        last = null;
        if (!Arrays.equals(edition, definition)) {
            study = Engine.validate(StudyDefinition.decode(definition));
            edition = definition;
        }
        Map<Digest, Block> blocks = new HashMap<>();
        counts.stream().map(Block::decode).forEach(block -> blocks.put(block.digest(), block));
        Outcome outcome = engine.revise(study, Snapshot.decode(snapshot, blocks::get));
        if (outcome instanceof Outcome.Waiting waiting) {
            return refused(waiting.reason());
        }
        last = (Outcome.Computed) outcome;
        return computed(last.result(), last.steps().stream().filter(Outcome.Step::reused).count());
    }

    private List<byte[]> projectAsHeld(String name) {
        Basis later = last.basis();
        Study now = later.study();
        if (!held.study().regions().names().equals(now.regions().names())
                || held.study().openAge() != now.openAge()
                || held.study().timeline().step() != now.timeline().step()) {
            return refused("The two runs differ in their regions, open age or step.");
        }
        Scenario scenario = held.scenarios().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        var steps = new Steps();
        var projection = new Projection(
                now, later.evidence(), scenario, steps, later.estimates().jumpOffWithRatesOf(held.estimates(), scenario));
        return computed(new Result(Tables.of(now, name, projection.years(), steps), List.of()), 0);
    }

    private static List<byte[]> refused(String reason) {
        return List.of(Encoder.of("vigente.reply", 1).flag(false).text(reason).toBytes());
    }

    private static List<byte[]> computed(Result result, long stepsReused) {
        var warnings = new Encoder();
        result.warnings().forEach(warning -> warnings.text(warning.code()).text(warning.message()));
        List<ResultBlock> blocks = result.blocks();
        Encoder head = Encoder.of("vigente.reply", 1).flag(true).bytes(warnings.toBytes());
        head.integer(stepsReused).integer(blocks.size());
        blocks.forEach(block -> head.text(block.table().label()).digest(block.digest()));
        return new AbstractList<>() {
            @Override
            public byte[] get(int index) {
                return index == 0 ? head.toBytes() : blocks.get(index - 1).encode();
            }

            @Override
            public int size() {
                return blocks.size() + 1;
            }
        };
    }
}
