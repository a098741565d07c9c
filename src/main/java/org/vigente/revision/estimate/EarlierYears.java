package org.vigente.revision.estimate;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vigente.demography.Grid;
import org.vigente.demography.projection.Flow;
import org.vigente.demography.projection.YearEvents;
import org.vigente.revision.assumption.HeldRates;
import org.vigente.revision.assumption.History;
import org.vigente.revision.assumption.Sample;
import org.vigente.revision.base.Registers;
import org.vigente.revision.evidence.ObservedYear;
import org.vigente.revision.step.Notes;

/** The births and deaths before the base, as its own steps read them. The base stands in for their person-years. */
record EarlierYears(Past past, History seeds, Grid base) implements Registers {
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
        var model = new Expectations(past.study(), past.evidence(), past.main(), seeds, year, new Notes());
        return YearFlows.estimate(flow, model, base, true).events();
    }
}
