package org.vigente.engine.port;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.vigente.engine.observation.Snapshot;

/** Calls one instance of an engine, on one thread at a time. It remembers its last run, and reuses what it can of it. */
public final class EngineSession {
    public static final String REVISE = "revise";
    public static final String INTERVALS = "intervals";
    public static final String HOLD = "hold";
    public static final String PROJECT_AS_HELD = "project-as-held";

    private final UnaryOperator<List<byte[]>> port;

    public EngineSession(UnaryOperator<List<byte[]>> port) {
        this.port = port;
    }

    /** All that a run reads, in stored forms: the edition, the snapshot, and then its blocks of counts. */
    public static List<byte[]> inputs(byte[] edition, Snapshot snapshot) {
        List<byte[]> inputs = new ArrayList<>(List.of(edition, snapshot.encode()));
        snapshot.sources().forEach(source -> source.blocks().forEach(block -> inputs.add(block.encode())));
        return inputs;
    }

    /** Takes an edition in its stored form. Throws a {@link NoResultException} if the two give no result. */
    public EngineRun revise(byte[] edition, Snapshot snapshot) {
        return revise(inputs(edition, snapshot));
    }

    /** The same from its {@link #inputs}. */
    public EngineRun revise(List<byte[]> inputs) {
        return call(REVISE, inputs);
    }

    /** The intervals of the last run. */
    public EngineRun intervals() {
        return call(INTERVALS, List.of());
    }

    /** Keeps the last run's assumptions and fitted rates for {@link #projectAsHeld}. */
    public void hold() {
        call(HOLD, List.of());
    }

    /** The last run's population under what was held. Throws a {@link NoResultException} if their shapes differ. */
    public EngineRun projectAsHeld(String scenario) {
        return call(PROJECT_AS_HELD, List.of(scenario.getBytes(StandardCharsets.UTF_8)));
    }

    private EngineRun call(String name, List<byte[]> arguments) {
        List<byte[]> call = new ArrayList<>(List.of(name.getBytes(StandardCharsets.UTF_8)));
        call.addAll(arguments);
        return new EngineRun(port.apply(call));
    }
}
