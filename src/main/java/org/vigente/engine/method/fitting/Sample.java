package org.vigente.engine.method.fitting;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.source.SourceYear.Route;

/** One flow in one calendar year, corrected and completed. It keeps its margins, which every later year asks for. */
public final class Sample {
    private final int year;
    private final Grid counts;
    private final Grid exposure;
    private final double covered;
    private final boolean byAge;
    private final boolean byRegion;
    private final List<Route> routes;
    private final double total;

    private final double[][] nationalCounts = new double[Sex.COUNT][];
    private final double[][] nationalExposure = new double[Sex.COUNT][];
    private RegionalDifferences.@Nullable BandCounts bandCounts;

    public Sample(int year, Grid counts, Grid exposure, double covered, boolean byAge, boolean byRegion) {
        this(year, counts, exposure, covered, byAge, byRegion, List.of());
    }

    public Sample(
            int year, Grid counts, Grid exposure, double covered, boolean byAge, boolean byRegion, List<Route> routes) {
        this.year = year;
        this.counts = counts;
        this.exposure = exposure;
        this.covered = covered;
        this.byAge = byAge;
        this.byRegion = byRegion;
        this.routes = routes;
        this.total = counts.sum();

        for (int sex = 0; sex < Sex.COUNT; sex++) {
            nationalCounts[sex] = counts.national(sex);
            nationalExposure[sex] = exposure.national(sex);
        }
    }

    public int year() {
        return year;
    }

    /** By region, sex and single age; for births, the child's sex and the mother's age. */
    public Grid counts() {
        return counts;
    }

    /** The person-years lived. */
    public Grid exposure() {
        return exposure;
    }

    /** The share of the year that was observed. */
    public double covered() {
        return covered;
    }

    /** Whether the ages were observed, rather than taken from an earlier year's pattern. */
    public boolean byAge() {
        return byAge;
    }

    /** Whether the regions were observed. */
    public boolean byRegion() {
        return byRegion;
    }

    /** For outward moves, those that state both their ends. */
    public List<Route> routes() {
        return routes;
    }

    public double total() {
        return total;
    }

    public double[] nationalCounts(int sex) {
        return nationalCounts[sex].clone();
    }

    public double[] nationalExposure(int sex) {
        return nationalExposure[sex].clone();
    }

    /** The regions against the nation in this year. A sample is of one flow, so the rule is always the same. */
    synchronized RegionalDifferences.BandCounts bandCounts(Function<Sample, RegionalDifferences.BandCounts> rule) {
        if (bandCounts == null) {
            bandCounts = rule.apply(this);
        }
        return bandCounts;
    }
}
