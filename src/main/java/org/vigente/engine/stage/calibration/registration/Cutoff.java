package org.vigente.engine.stage.calibration.registration;

import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.completeness.RegistrationCutoff;
import org.vigente.engine.step.StepNotes;

/**
 * Ecuador's fixed cut-offs: only events registered within so many months count, in the month they occurred (by cohort)
 * or in the month they were registered (by period). See {@link RegistrationCutoff}.
 */
public record Cutoff(boolean byPeriod, int months) implements LateRegistration {
    @Override
    public LateEvents estimate(
            ReportingState reporting,
            RegisteredEvents register,
            RegistrationProgress reach,
            double yearBefore,
            StepNotes notes) {
        Period span = reporting.span();
        LateEvents late = LateEvents.none(span, register.regions());
        for (RegisteredEvents.RegisteredCount count : register.counts()) {
            if (count.registered() < 0) {
                continue;
            }
            double[] row = late.byPlace()[count.place()];
            boolean inTime = ruleOf(count.period().firstYear(), span)
                    .countedIn(count.period().endMonth() - 1, count.registered())
                    .isPresent();
            if (!inTime || ruleOf(count.period().firstYear(), span).byPeriod()) {
                RegisteredEvents.spread(
                        new RegisteredEvents.RegisteredCount(count.period(), 0, 0, -count.events()), span, row);
            }
            if (inTime && ruleOf(count.registered() / 12, span).byPeriod()) {
                Period when = count.period().months() == 1
                        ? new Period(count.registered(), 1)
                        : Period.ofYear(count.registered() / 12);
                RegisteredEvents.spread(new RegisteredEvents.RegisteredCount(when, 0, 0, count.events()), span, row);
            }
        }
        for (int year = span.firstYear(); year <= span.lastYear(); year++) {
            int december = Math.min(span.endMonth(), 12 * year + 12) - 1;
            if (!ruleOf(year, span).isReached(december, reach.last())) {
                notes.warn(
                        "cut-off-not-reached",
                        Message.of(
                                "stage.cut-off-not-reached",
                                reporting.source().use().kind(),
                                reporting.source().name(),
                                StepNotes.YEARS,
                                months),
                        year);
            }
        }
        return late;
    }

    /** The first years lack the earlier cohorts' registrations, and are counted by cohort. */
    private RegistrationCutoff ruleOf(int year, Period span) {
        var rule = new RegistrationCutoff(byPeriod, months);
        return rule.startsInTime(12 * year, span.firstMonth()) ? rule : new RegistrationCutoff(false, months);
    }
}
