package org.vigente.service.audit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;

/**
 * What a verification found.
 *
 * @param verified whether nothing was found altered
 * @param problems those that belong to no one version of this study
 * @param notes what was not checked, and why
 * @param checkpoint the signed checkpoint that the log was checked against
 * @param key the public key that signed it
 */
public record VerificationReport(
        String study,
        boolean verified,
        List<Version> versions,
        List<Message> problems,
        List<Message> notes,
        @Nullable String checkpoint,
        String key) {

    /**
     * One version.
     *
     * @param resultDigest as logged
     * @param recomputed whether the engine ran, and gave the logged result
     * @param recounted whether the ledger and the imports gave the logged snapshot
     */
    public record Version(
            int number,
            @Nullable String resultDigest,
            boolean recomputed,
            boolean recounted,
            List<Message> problems,
            List<Message> notes) {}

    public static VerificationReport of(
            String study,
            List<Version> versions,
            List<Message> problems,
            List<Message> notes,
            @Nullable String checkpoint,
            String key) {
        boolean verified = problems.isEmpty()
                && versions.stream().allMatch(version -> version.problems().isEmpty());
        return new VerificationReport(study, verified, versions, problems, notes, checkpoint, key);
    }
}
