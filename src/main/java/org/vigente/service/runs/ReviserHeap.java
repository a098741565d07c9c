package org.vigente.service.runs;

import jakarta.inject.Singleton;
import java.time.Clock;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.study.Study;
import org.vigente.service.workers.Roles;

/** The heap that revisions will have, as far as this process knows it. */
@Singleton
public final class ReviserHeap {
    private final long bytes;
    private final Clock clock;

    ReviserHeap(VigenteConfig config, Roles roles, Clock clock) {
        this.clock = clock;
        if (config.reviserHeap().isPresent()) {
            bytes = (long) config.reviserHeap().getAsInt() << 20;
        } else {
            // A reviser elsewhere may have any heap, and refuses for itself.
            bytes = roles.has(Roles.ProcessRole.REVISER) ? Runtime.getRuntime().maxMemory() : Long.MAX_VALUE;
        }
    }

    public void requireRoomFor(Study study) {
        RunSize.requireHeap(study, bytes, clock.instant());
    }
}
