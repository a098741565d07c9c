package org.vigente.service.workers;

import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.vigente.engine.core.Message;

/** The stages that events pass through, as a use case waits for them and wakes them. */
public interface Stages {
    /** Returns once everything acknowledged before the call is counted and in effect. */
    void drain(Instant deadline);

    /** Tells the revisers that something has changed. */
    void announce(String what);

    /** Refuses as timed out, naming {@code what}, unless {@code done} holds by the deadline. */
    void await(Instant deadline, Message what, BooleanSupplier done);
}
