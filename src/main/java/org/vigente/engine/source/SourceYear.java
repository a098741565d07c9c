package org.vigente.engine.source;

import java.util.List;
import java.util.Set;
import org.vigente.engine.core.Digest;

/**
 * What one source says of one flow in one calendar year, in the study's regions and ages.
 *
 * @param months which of the twelve months it covers
 * @param regions which regions it covers
 * @param stated the breakdowns that it states for at least half its count
 */
public record SourceYear(
        String source,
        boolean[] months,
        boolean[] regions,
        List<Cases> cases,
        List<Timing> timings,
        List<Route> routes,
        double total,
        Set<Breakdown> stated,
        Digest digest) {

    /** Which side of that year's birthday an event fell on. */
    public enum LexisTriangle {
        UNKNOWN,
        LOWER,
        UPPER
    }

    /** Events in a place, of a sex or of either, from one age up to but not including another. */
    public record Cases(int place, int sex, int fromAge, int toAge, LexisTriangle triangle, double persons) {}

    /** Events in a place, from one month of the year, counted from 0, up to but not including another. */
    public record Timing(int place, int fromMonth, int toMonth, double persons) {}

    /** The moves from one region to another, where both are known. Only the outward flow of moves has them. */
    public record Route(int origin, int destination, int sex, int fromAge, int toAge, double persons) {}

    public int monthsCovered() {
        int covered = 0;
        for (boolean month : months) {
            covered += month ? 1 : 0;
        }
        return covered;
    }

    public boolean coversEveryRegion() {
        for (boolean region : regions) {
            if (!region) {
                return false;
            }
        }
        return true;
    }

    public boolean coversAll() {
        return monthsCovered() == months.length && coversEveryRegion();
    }
}
