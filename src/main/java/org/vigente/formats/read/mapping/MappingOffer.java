package org.vigente.formats.read.mapping;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.spelling.Labels;

/** Finds the shipped mapping that a file's header calls for. */
public final class MappingOffer {
    /** Fewer headers than this could match by chance. */
    private static final int FEWEST_HEADERS = 3;

    private MappingOffer() {}

    /** Loaded only when a table is read with no mapping of its own. */
    private static final class Candidates {
        static final List<Mapping> ALL = Mapping.SHIPPED.stream()
                .map(Mapping::shipped)
                .filter(mapping -> mapping.requiredColumns().size() >= FEWEST_HEADERS)
                .toList();
    }

    /** Names the mapping that needs the most of these headers and no other, unless a mapping is already in use. */
    public static Optional<Message> of(Mapping used, Collection<String> headers) {
        if (!used.name().equals(Mapping.NONE.name()) || headers.size() < FEWEST_HEADERS) {
            return Optional.empty();
        }
        Set<String> present = headers.stream().map(Labels::fold).collect(Collectors.toSet());
        return Candidates.ALL.stream()
                .filter(mapping -> mapping.requiredColumns().values().stream()
                        .allMatch(names -> names.stream().map(Labels::fold).anyMatch(present::contains)))
                .max(Comparator.comparing(mapping -> mapping.requiredColumns().size()))
                .map(mapping -> Message.of("mapping.offer", mapping.name()));
    }
}
