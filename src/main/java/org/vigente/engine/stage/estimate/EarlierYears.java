package org.vigente.engine.stage.estimate;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.demography.projection.YearEvents;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.stage.base.Registers;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.step.StepNotes;

/** The births and deaths before the base, as its own steps read them. The base stands in for their person-years. */
record EarlierYears(BackCast past, History seeds, Grid base) implements Registers {
    @Override
    public Optional<YearEvents> births(int year, double until) {
        return past.evidence()
                .year(Flow.BIRTHS, year)
                .map(ObservedYear::total)
                .filter(total -> total.coversEveryRegion()
                        && IntStream.range(0, (int) Math.ceil(12 * until - 1e-9))
                                .allMatch(month -> total.months()[month]))
                .map(total -> events(Flow.BIRTHS, year));
    }

    @Override
    public double[][] mortality(int year) {
        return HeldRates.nationalMortality(
                List.of(new Sample(year, events(Flow.DEATHS, year).counts(), base, 1, true, false)));
    }

    /** Whatever there is to say of these years is said where they become history. */
    private YearEvents events(Flow flow, int year) {
        var model = new Expectations(past.study(), past.evidence(), past.main(), seeds, year, new StepNotes());
        return YearFlows.estimate(flow, model, base, true).events();
    }
}
