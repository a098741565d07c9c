package org.vigente.engine.stage.estimate;

import java.time.LocalDate;
import org.vigente.engine.study.Timeline;

/** A moment at which a census fixes the population: a calendar year, and a position in it. */
record Anchor(int year, double position) {
    static Anchor at(LocalDate date) {
        return new Anchor(date.getYear(), Timeline.position(date));
    }

    /** Cohorts are matched at the end of a span, so a census on 1 January ends the year before. */
    static Anchor ending(LocalDate date) {
        Anchor anchor = at(date);
        return anchor.position == 0 ? new Anchor(anchor.year - 1, 1) : anchor;
    }

    double time(Timeline timeline) {
        return timeline.time(year, position);
    }
}
