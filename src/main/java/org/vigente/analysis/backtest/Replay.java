package org.vigente.analysis.backtest;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.study.Setting;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;

/** Runs a study as of one day after another, on one engine, so that the years they share are estimated once. */
public final class Replay {
    /** The scenario that holds the last rates. */
    static final String HELD = "hold-rates";

    private final Engine engine = new Engine();
    private final Study study;
    private final Snapshot snapshot;

    public Replay(Study study, Snapshot snapshot) {
        this.study = study;
        this.snapshot = snapshot;
    }

    Study study() {
        return study;
    }

    Snapshot snapshot() {
        return snapshot;
    }

    /** With all that is known now. */
    Outcome latest(int horizon) {
        return engine.revise(until(study, horizon, List.of()), snapshot);
    }

    /**
     * With what was known on a day. The study's own scenarios are left out.
     *
     * @param held the assumptions that a second scenario holds at their last rates, if any
     */
    public Outcome asOf(LocalDate day, int horizon, List<String> held) {
        Study then = until(AsOf.study(study, day), horizon, held);
        return engine.revise(then, AsOf.snapshot(then, snapshot, day));
    }

    /** With what was known on a day, less whatever took place from a month on, among some kinds of counts. */
    Outcome asOf(LocalDate day, int month, Set<Kind> cut, int horizon) {
        Study then = until(AsOf.study(study, day), horizon, List.of());
        return engine.revise(
                then,
                new Snapshot(AsOf.snapshot(then, snapshot, day).sources().stream()
                        .map(counts -> cut.contains(counts.kind()) ? AsOf.before(counts, month) : counts)
                        .toList()));
    }

    private static Study until(Study study, int horizon, List<String> held) {
        StudyDefinition definition = study.definition().without("scenarios").without("variants");
        if (!held.isEmpty()) {
            Map<String, Setting> methods = new LinkedHashMap<>();
            held.forEach(assumption -> methods.put(assumption, new Setting.Text("hold", 0)));
            definition =
                    definition.with("scenarios", new Setting.Section(Map.of(HELD, new Setting.Section(methods, 0)), 0));
        }
        return study.with(definition, horizon);
    }
}
