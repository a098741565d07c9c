package org.vigente.revision.calibration;

import org.vigente.revision.step.Notes;

/** A way of allowing for the time that events take to be registered. */
@FunctionalInterface
interface LateRegistration {
    /**
     * Estimates the late events of one flow, from its register.
     *
     * @param yearBefore the events of the last whole year before the source's latest run, or 0 if there is none
     */
    LateEvents estimate(Reporting reporting, Register register, Reach reach, double yearBefore, Notes notes);
}
