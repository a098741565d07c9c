package org.vigente.formats.read.mapping;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the shipped mapping that a file's header calls for. */
public final class MappingOffer {
    /** Fewer headers than this could match by chance. */
    private static final int FEWEST_HEADERS = 3;

    private MappingOffer() {}

    /** Loaded when first needed. */
    private static final class Candidates {
        static final List<Mapping> ALL =
                Mapping.SHIPPED.stream().map(Mapping::shipped).toList();
    }

    /** Names the mapping that needs the most of these headers and no other, unless a mapping is already in use. */
    public static Optional<String> of(Mapping used, Collection<String> headers) {
        if (!used.name().equals(Mapping.NONE.name()) || headers.size() < FEWEST_HEADERS) {
            return Optional.empty();
        }
        Set<String> present = headers.stream().map(Mapping::keyOf).collect(Collectors.toSet());
        return Candidates.ALL.stream()
                .filter(mapping -> mapping.requiredColumns().size() >= FEWEST_HEADERS)
                .filter(mapping -> mapping.requiredColumns().values().stream()
                        .allMatch(names -> names.stream().map(Mapping::keyOf).anyMatch(present::contains)))
                .max(Comparator.comparing(mapping -> mapping.requiredColumns().size()))
                .map(Mapping::name);
    }

    /** The shipped mapping for the one published file that has this header, unless the user says otherwise. */
    public static Optional<Mapping> recognising(Mapping used, List<String> header) {
        if (header.size() < FEWEST_HEADERS) {
            return Optional.empty();
        }
        return Candidates.ALL.stream()
                .filter(mapping -> mapping.knowsHeader(header) && !used.overrides(mapping))
                .findFirst();
    }
}
