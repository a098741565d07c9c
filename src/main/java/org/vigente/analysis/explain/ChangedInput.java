package org.vigente.analysis.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.study.Setting;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.StudyDefinition;

/**
 * One input that differs between two versions: a section of the study, or a source's counts.
 *
 * @param details the keys or periods that differ
 * @param swap puts the later version's input in the place of the earlier one's
 */
record ChangedInput(
        String name, String type, List<Message> details, List<SettingChange> settings, UnaryOperator<Inputs> swap) {
    static final String SECTION = "section";
    static final String SOURCE = "source";

    /** All that a result depends on, but for the engine. */
    record Inputs(StudyDefinition definition, Snapshot snapshot) {}

    /** The sections in alphabetical order, then the later version's sources in the order that it lists them. */
    static List<ChangedInput> between(Inputs before, Inputs after, List<SourceUse> sources) {
        List<ChangedInput> changes = new ArrayList<>();
        Map<String, Setting> old = before.definition.root().entries();
        Map<String, Setting> fresh = after.definition.root().entries();
        for (String key : keys(old, fresh)) {
            if (!before.definition.digestOf(key).equals(after.definition.digestOf(key))) {
                Setting value = fresh.get(key);
                List<SettingChange> settings = SettingChange.under(key, old.get(key), value);
                changes.add(new ChangedInput(
                        key,
                        SECTION,
                        settings.stream()
                                .map(setting -> Message.verbatim(setting.key()))
                                .toList(),
                        settings,
                        inputs -> new Inputs(
                                value == null ? inputs.definition.without(key) : inputs.definition.with(key, value),
                                inputs.snapshot)));
            }
        }
        for (String source : sources.stream().map(SourceUse::source).distinct().toList()) {
            List<SourceCounts> changed = sources.stream()
                    .filter(use -> use.source().equals(source))
                    .map(use -> after.snapshot.counts(source, use.kind()))
                    .filter(counts -> !counts.equals(before.snapshot.counts(source, counts.kind())))
                    .toList();
            if (!changed.isEmpty()) {
                List<Message> periods = changed.stream()
                        .map(counts -> differingPeriods(before.snapshot.counts(source, counts.kind()), counts))
                        .toList();
                changes.add(new ChangedInput(source, SOURCE, periods, List.of(), inputs -> {
                    Snapshot snapshot = inputs.snapshot;
                    for (SourceCounts counts : changed) {
                        snapshot = snapshot.with(counts);
                    }
                    return new Inputs(inputs.definition, snapshot);
                }));
            }
        }
        return changes;
    }

    /** Inputs that make no valid study apart, such as a new base and its regions, as one cause. */
    static ChangedInput joint(List<ChangedInput> parts) {
        return new ChangedInput(
                String.join(" + ", parts.stream().map(ChangedInput::name).toList()),
                parts.get(0).type,
                parts.stream().flatMap(part -> part.details.stream()).toList(),
                parts.stream().flatMap(part -> part.settings.stream()).toList(),
                inputs -> {
                    Inputs swapped = inputs;
                    for (ChangedInput part : parts) {
                        swapped = part.swap.apply(swapped);
                    }
                    return swapped;
                });
    }

    private static SortedSet<String> keys(Map<String, Setting> first, Map<String, Setting> second) {
        SortedSet<String> keys = new TreeSet<>(first.keySet());
        keys.addAll(second.keySet());
        return keys;
    }

    private static Message differingPeriods(SourceCounts before, SourceCounts after) {
        Map<Period, Block> old = new HashMap<>();
        before.blocks().forEach(block -> old.put(block.period(), block));
        SortedSet<Period> periods = new TreeSet<>();
        after.blocks().stream()
                .filter(block -> !Objects.equals(old.remove(block.period()), block))
                .forEach(block -> periods.add(block.period()));
        periods.addAll(old.keySet());

        return periods.isEmpty()
                ? Message.of("explain.coverage", kindOf(after.kind()))
                : Message.of("explain.periods", kindOf(after.kind()), Coverage.of(periods));
    }

    private static Message kindOf(Kind kind) {
        return kind == Kind.POPULATION ? Message.of("read.population") : kind.message();
    }
}
