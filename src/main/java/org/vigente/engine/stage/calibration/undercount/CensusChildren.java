package org.vigente.engine.stage.calibration.undercount;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.stage.calibration.national.GroupedSeries;
import org.vigente.engine.stage.calibration.national.MethodFindings;
import org.vigente.engine.stage.calibration.national.NationalCensus;
import org.vigente.engine.stage.calibration.national.NationalEvents;
import org.vigente.engine.stage.calibration.national.YearlySeries;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.study.Study;

/**
 * Birth omission from the children aged 0-4 and 5-9 in a later census: those it found beyond the registered births,
 * less their deaths and plus their net migration, were never registered. It is for the whole country, as children move.
 */
final class CensusChildren implements Undercount {
    private static final int WIDTH = 5;
    private static final int OLDEST = 10;

    /** About this share of infants' deaths fall in their first month. */
    private static final double NEONATAL_SHARE = 0.6;

    /** Censuses miss young children unevenly; a point is the least doubt that this leaves. */
    private static final double CENSUS_ERROR = 0.01;

    private final List<NationalCensus> censuses;

    /** The benchmarks after the base, or else the base itself. */
    CensusChildren(Study study) {
        List<NationalCensus> all = NationalCensus.allOf(study).stream()
                .filter(census -> census.fiveYearLimit() >= WIDTH)
                .toList();
        List<NationalCensus> later = all.stream()
                .filter(census -> census.date().isAfter(study.timeline().baseDate()))
                .toList();
        censuses = later.isEmpty() ? all : later;
    }

    @Override
    public Missed estimate(UndercountInputs inputs, MethodFindings findings) {
        var schedule = new GroupedSeries(inputs.study());
        boolean measured = false;
        for (NationalCensus census : censuses) {
            int limit = Math.min(OLDEST, census.fiveYearLimit());
            for (int age = 0; age < limit; age += WIDTH) {
                double found = census.grouped(0, limit)[age / WIDTH] + census.grouped(1, limit)[age / WIDTH];
                double end = census.time() - age;
                double omission = omission(inputs, found, end, census.time());
                if (Double.isNaN(omission)) {
                    continue;
                }
                measured = true;
                boolean usable = omission >= 0 && omission <= MOST_MISSED;
                var years = new Period(12 * (int) Math.ceil(end - WIDTH - 0.5), 12 * WIDTH);
                for (int year = years.firstYear(); year <= years.lastYear(); year++) {
                    schedule.put(schedule.from(0), year, usable ? omission : 0);
                }
                findings.record(
                        "measured_omission",
                        years,
                        omission,
                        omission - 2 * CENSUS_ERROR,
                        omission + 2 * CENSUS_ERROR,
                        usable);
                if (!usable) {
                    findings.warn(
                            "omission-unknown",
                            Message.of("stage.children-imply", years, census.date(), MethodFindings.percent(omission)));
                }
            }
        }
        if (!measured) {
            findings.warn("omission-unknown", Message.of("stage.no-census-of-children"));
        }
        return new Missed(schedule::grid, measured ? CENSUS_ERROR : 0);
    }

    /** Of those born in the five years to {@code end}; NaN if something is not known. */
    private static double omission(UndercountInputs inputs, double found, double end, double census) {
        Evidence evidence = inputs.evidence();
        int ages = inputs.study().ages();
        int firstYear = (int) Math.floor(end - WIDTH);
        List<double[]> deaths = new ArrayList<>();
        List<double[]> migrants = new ArrayList<>();
        NavigableMap<Integer, ObservedYear> died = new TreeMap<>(evidence.years(Flow.DEATHS));
        died.values().removeIf(year -> !year.seesAll());
        for (int year = firstYear; year < census; year++) {
            double[][] shape = NationalEvents.nearestShape(died, year, ages).orElse(null);
            if (shape == null) {
                return Double.NaN;
            }
            var totals = new YearlySeries();
            died.forEach((at, observed) -> totals.put(at, NationalEvents.total(observed)));
            deaths.add(Sums.scaledTo(bothSexes(shape), totals.at(year)));
            migrants.add(bothSexes(NationalEvents.netMigrants(evidence, year, ages)));
        }
        double births = 0;
        double change = 0;
        for (int born = 12 * firstYear; born < 12 * end; born++) {
            double share = Math.max(0, Math.min(12 * end, born + 1) - Math.max(12 * (end - WIDTH), born));
            ObservedYear year = evidence.years(Flow.BIRTHS).get(born / 12);
            if (share == 0) {
                continue;
            } else if (year == null || !NationalEvents.isSeen(year, born % 12)) {
                return Double.NaN;
            }
            births += share * NationalEvents.byMonth(year)[born % 12];
            for (int month = born; month < 12 * census; month++) {
                int age = Math.min(ages - 1, (month - born) / 12);
                double ofAge = month == born ? NEONATAL_SHARE : age == 0 ? (1 - NEONATAL_SHARE) / 11 : 1 / 12.0;
                int at = month / 12 - firstYear;
                double net = migrants.get(at)[age] / 12 - deaths.get(at)[age] * ofAge;
                change += share * Math.min(1, 12 * census - month) * net / 12;
            }
        }
        return found > change ? 1 - births / (found - change) : Double.NaN;
    }

    private static double[] bothSexes(double[][] bySex) {
        var both = new double[bySex[0].length];
        Arrays.setAll(both, age -> bySex[0][age] + bySex[1][age]);
        return both;
    }
}
