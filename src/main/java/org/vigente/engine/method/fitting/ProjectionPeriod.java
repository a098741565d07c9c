package org.vigente.engine.method.fitting;

/**
 * A step of the projection.
 *
 * @param year the year on whose reference date it starts
 * @param width its length in years
 * @param reference the share of that calendar year that has then passed
 */
public record ProjectionPeriod(int year, int width, double reference) {
    /** The last calendar year that the step reaches into. */
    public int lastYear() {
        return year + width - (reference > 0 ? 0 : 1);
    }

    /** The share of the step that lies in a calendar year from {@link #year} to {@link #lastYear}. */
    public double shareIn(int calendarYear) {
        return (calendarYear == year ? 1 - reference : calendarYear == year + width ? reference : 1) / width;
    }
}
