package org.vigente.study;

import java.time.Duration;
import java.util.List;
import org.vigente.observation.Kind;

/** A validated study. */
public record Study(StudyDefinition definition, String name, List<SourceUse> sources, Duration reviseEvery) {
    public static Study of(StudyDefinition definition) {
        Options root = definition.options();
        return new Study(
                definition,
                root.text("name"),
                root.sections("observations").stream()
                        .map(entry -> new SourceUse(entry.text("source"), Kind.of(entry.text("kind")), entry))
                        .toList(),
                root.duration("revise-every", Duration.ofMinutes(1)));
    }
}
