package org.vigente.engine.stage.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.demography.projection.YearEvents;
import org.vigente.engine.result.Status;
import org.vigente.engine.source.SourceYear;
import org.vigente.engine.stage.evidence.Correction;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.study.Regions;

/**
 * The estimate of one flow in one calendar year.
 *
 * @param counted the share of the year that counts cover
 */
record FlowEstimate(YearEvents events, Account account, double counted) {
    /** With this share of the year seen, its level and the model's weigh the same for the months still missing. */
    private static final double EVEN_CREDIBILITY = 0.15;
    /** The same, in events: a few dozen say little about the level. */
    private static final double CREDIBLE_EVENTS = 400;
    /** A period is a nowcast while more than this share of it is yet to be registered. */
    private static final double NOWCAST_SHARE = 0.01;

    /** Late events are like the registered ones of their region once those number well over this. */
    private static final double PATTERN_EVENTS = 100;

    Flow flow() {
        return events.flow();
    }

    /** A year that no source covers. */
    static FlowEstimate modelled(Flow flow, Grid counts, double[] strays, double[] season, Status status) {
        return new FlowEstimate(
                new YearEvents(flow, counts, season, null),
                Account.modelled(counts.regionSums(), strays, season, status),
                0);
    }

    /**
     * A year that a source covers, wholly or in part.
     *
     * @param pattern what the breakdowns that nobody states follow
     * @param model the year's expected events, asked for only if something is not covered
     * @param continues whether the flow is observed in a later year
     */
    static FlowEstimate observed(
            Flow flow, ObservedYear year, Regions regions, Grid pattern, Supplier<Grid> model, boolean continues) {
        SourceYear total = year.total();
        Correction correction = year.correction();
        var allocation = new Allocation(regions, year);
        Grid counts = allocation.counts(pattern);
        double[] registered = allocation.byMonth(counts.regionSums());
        var covered = new double[registered.length];
        for (int i = 0; i < covered.length; i++) {
            covered[i] = year.sees(i / 12, i % 12) ? registered[i] : 0;
        }
        for (int region = 0; region < counts.regions() && !year.seesAll(); region++) {
            double all = Sums.of(registered, 12 * region, 12 * region + 12);
            counts.scale(region, all > 0 ? Math.max(0, Sums.of(covered, 12 * region, 12 * region + 12)) / all : 0);
        }
        double[] late = addLate(counts, pattern, year);
        double[] omitted = addOmitted(counts, correction, covered, late);
        var modelled = new double[registered.length];
        if (!year.seesAll()) {
            var seen = new double[registered.length];
            Arrays.setAll(seen, i -> covered[i] + late[i] + omitted[i]);
            addMissing(flow, counts, model.get(), year, seen, modelled);
            for (int i = 0; i < modelled.length; i++) {
                modelled[i] -= registered[i] - covered[i];
            }
        }
        var draft =
                new Account(registered, late, omitted, modelled, statuses(year, continues, covered), Status.ESTIMATE);
        boolean partial = !year.seesAll() || Sums.of(late) > NOWCAST_SHARE * counts.sum();
        return new FlowEstimate(
                new YearEvents(flow, counts, monthShares(draft, correction), allocation.triangles(counts.ages())),
                new Account(
                        registered,
                        late,
                        omitted,
                        modelled,
                        draft.periods(),
                        partial ? Status.NOWCAST : Status.ESTIMATE),
                (total.monthsCovered() - Sums.of(correction.toCome())) / 12);
    }

    private static double[] addLate(Grid counts, Grid pattern, ObservedYear year) {
        Correction correction = year.correction();
        double[] late = Arrays.copyOf(correction.lateByRegion(), 12 * counts.regions());
        if (Arrays.stream(correction.late()).allMatch(events -> events == 0)) {
            return late;
        }
        double[] registered = counts.regionSums();
        double[] expected = pattern.regionSums();
        double[] sizes = Sums.scaledTo(expected, Math.max(0, Sums.of(correction.late())));
        for (int month = 0; month < 12; month++) {
            double unplaced = correction.late()[month];
            var weights = new double[sizes.length];
            for (int region = 0; region < weights.length; region++) {
                unplaced -= late[12 * region + month];
                weights[region] = year.sees(region, month) ? registered[region] + sizes[region] : 0;
            }
            double[] shared = Sums.scaledTo(weights, Math.abs(unplaced) > 1e-9 ? unplaced : 0);
            for (int region = 0; region < shared.length; region++) {
                late[12 * region + month] += shared[region];
            }
        }
        Grid borrowed = pattern.copy();
        for (int region = 0; region < sizes.length; region++) {
            double added = Sums.of(late, 12 * region, 12 * region + 12);
            double lent = added > 0 && expected[region] > 0 ? added + PATTERN_EVENTS : 0;
            double each = registered[region] + lent > 0 ? Math.max(-1, added / (registered[region] + lent)) : 0;
            counts.scale(region, 1 + each);
            borrowed.scale(region, lent > 0 ? each * lent / expected[region] : 0);
        }
        counts.add(borrowed, 1);
        return late;
    }

    private static double[] addOmitted(Grid counts, Correction correction, double[] covered, double[] late) {
        var omitted = new double[covered.length];
        Grid completeness = correction.completeness();
        if (completeness == null) {
            return omitted;
        }
        double[] before = counts.regionSums();
        for (int i = 0; i < counts.values().length; i++) {
            counts.values()[i] /= completeness.values()[i];
        }
        double[] after = counts.regionSums();
        for (int i = 0; i < omitted.length; i++) {
            omitted[i] = before[i / 12] > 0 ? (covered[i] + late[i]) * (after[i / 12] / before[i / 12] - 1) : 0;
        }
        return omitted;
    }

    /**
     * The level of the months seen against the model's, drawn towards 1 where they are few. Late events are themselves an
     * estimate, so a month weighs by the square of the share of it that is registered.
     *
     * @param seen the corrected events by region and month
     */
    private static double level(ObservedYear year, double[] seen, double[] expected) {
        Correction correction = year.correction();
        double share = 0;
        double events = 0;
        double modelled = 0;
        for (int month = 0; month < 12; month++) {
            double own = 0;
            double usual = 0;
            for (int region = 0; region < expected.length; region++) {
                own += seen[12 * region + month];
                usual += year.shareSeen(region, month) * correction.seasonality()[month] * expected[region];
            }
            double passed = year.total().months()[month] ? 1 - correction.toCome()[month] : 0;
            double known = own > 0 ? passed * Summaries.clamp(1 - correction.late()[month] / own, 0, 1) : passed;
            share += known * known * correction.seasonality()[month];
            events += known * known * own;
            modelled += known * known * usual;
        }
        return level(share, events, modelled);
    }

    static double level(double share, double seen, double expected) {
        double weight = share / (share + EVEN_CREDIBILITY) * expected / (expected + CREDIBLE_EVENTS);
        return expected > 0 ? 1 + weight * (seen / expected - 1) : 1;
    }

    /** The missing months follow the model, at a level drawn towards that of the months seen. */
    private static void addMissing(
            Flow flow, Grid counts, Grid model, ObservedYear year, double[] seen, double[] modelled) {
        SourceYear total = year.total();
        double[] season = year.correction().seasonality();
        double[] expected = model.regionSums();
        double level = flow == Flow.BIRTHS || flow == Flow.DEATHS ? level(year, seen, expected) : 1;
        Grid missing = model.copy();
        for (int region = 0; region < expected.length; region++) {
            boolean reporting = total.regions()[region];
            for (int month = 0; month < 12; month++) {
                modelled[12 * region + month] = (1 - year.shareSeen(region, month))
                        * expected[region]
                        * season[month]
                        * (reporting ? level : 1);
            }
            missing.scale(
                    region,
                    expected[region] > 0 ? Sums.of(modelled, 12 * region, 12 * region + 12) / expected[region] : 0);
        }
        counts.add(missing, 1);
    }

    private static List<Status> statuses(ObservedYear year, boolean continues, double[] covered) {
        SourceYear total = year.total();
        List<Status> months = new ArrayList<>();
        boolean seenLater = continues;
        for (int month = 11; month >= 0; month--) {
            double registered = 0;
            for (int i = month; i < covered.length; i += 12) {
                registered += covered[i];
            }
            double late = year.correction().late()[month];
            boolean partial = !total.coversEveryRegion()
                    || year.correction().isSilent(month)
                    || year.correction().toCome()[month] > 0
                    || late > NOWCAST_SHARE * (registered + late);
            seenLater |= total.months()[month];
            Status unseen = seenLater ? Status.IMPUTED : Status.PROJECTION;
            months.add(0, !total.months()[month] ? unseen : partial ? Status.NOWCAST : Status.ESTIMATE);
        }
        return List.copyOf(months);
    }

    private static double[] monthShares(Account account, Correction correction) {
        var months = new double[12];
        for (int month = 0; month < 12; month++) {
            for (int region = 0; region < account.regions(); region++) {
                months[month] += account.estimate(region, month);
            }
            months[month] = Math.max(0, months[month]);
        }
        return Sums.of(months) > 0 ? Sums.scaledTo(months, 1) : correction.seasonality();
    }
}
