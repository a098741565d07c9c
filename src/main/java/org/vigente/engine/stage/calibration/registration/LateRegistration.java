package org.vigente.engine.stage.calibration.registration;

import org.vigente.engine.step.StepNotes;

/** A way of allowing for the time that events take to be registered. */
@FunctionalInterface
public interface LateRegistration {
    /**
     * Estimates the late events of one flow, from its register.
     *
     * @param yearBefore the events of the last whole year before the source's latest run, or 0 if there is none
     */
    LateEvents estimate(
            ReportingState reporting,
            RegisteredEvents register,
            RegistrationProgress reach,
            double yearBefore,
            StepNotes notes);
}
