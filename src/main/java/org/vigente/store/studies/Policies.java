package org.vigente.store.studies;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.vigente.engine.study.ReleasePolicy;

/** The release policy of each study's current edition, which is the one that applies to all its versions. */
public final class Policies {
    /** An edition never changes, and is costly to decode. */
    private static final Map<String, CachedPolicy> KNOWN = new ConcurrentHashMap<>();

    private Policies() {}

    private record CachedPolicy(String digest, ReleasePolicy policy) {}

    /** Empty if there is no such study. */
    public static Optional<ReleasePolicy> of(String study) {
        return StudyRow.named(study).map(row -> {
            String digest = EditionRow.digestOf(study, row.edition);
            CachedPolicy known = KNOWN.get(study);
            if (known == null || !known.digest().equals(digest)) {
                known = new CachedPolicy(
                        digest,
                        ReleasePolicy.of(
                                EditionRow.definitionOf(study, row.edition).options()));
                KNOWN.put(study, known);
            }
            return known.policy();
        });
    }

    public static boolean isPublic(String study) {
        return ifPublic(study).isPresent();
    }

    public static Optional<ReleasePolicy> ifPublic(String study) {
        return study.indexOf(0) < 0 ? of(study).filter(ReleasePolicy::isPublic) : Optional.empty();
    }
}
