package org.vigente.engine.method.subnational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.base.AgeSplit;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.demography.projection.CohortComponent;
import org.vigente.engine.demography.subnational.AreaProjection;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.method.paths.Paths;
import org.vigente.engine.method.subnational.SubnationalMethod.FirstStep;
import org.vigente.engine.method.subnational.SubnationalMethod.Stepper;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/**
 * Cohort ratios go five years at a time from the start, whatever the study's step, and the years between follow the
 * parent's path. Each five years, and the study's own parent, are worked out when first asked for.
 */
final class AreaStepper implements Stepper {
    private final Study study;
    private final Regions regions;
    private final AreaTree tree;
    private final @Nullable ParentFiles files;
    private final @Nullable UrbanShares shares;
    private final Paths paths;
    private final ProjectionPeriod first;
    private final List<Quinquennium> quinquennia = new ArrayList<>();
    private final List<ParentStep> ownSteps = new ArrayList<>();
    private Grid ownPopulation;

    /** Every place's population at its end, and each place's share of its births. */
    private record Quinquennium(double[][][] places, double[] birthShares) {}

    private record ParentStep(NavigableMap<Integer, double[][]> closing, Balance balance) {}

    AreaStepper(
            Study study,
            AreaTree tree,
            @Nullable ParentFiles files,
            @Nullable UrbanShares shares,
            Paths paths,
            FirstStep start) {
        this.study = study;
        this.regions = study.regions();
        this.tree = tree;
        this.files = files;
        this.shares = shares;
        this.paths = paths;
        first = start.step();
        ownPopulation = start.population();
        Grid groups = first.width() == 1 ? ownPopulation.grouped(AreaTree.WIDTH) : ownPopulation;
        quinquennia.add(new Quinquennium(AreaTree.sums(regions, groups), new double[0]));
    }

    @Override
    public Grid advance(Grid opening, ProjectionPeriod step, Balance balance) {
        int index = (step.year() - first.year()) / AreaTree.WIDTH;
        while (quinquennia.size() < index + 2) {
            quinquennia.add(next());
        }
        double[][][] start = quinquennia.get(index).places();
        Quinquennium end = quinquennia.get(index + 1);
        int year = step.year() + step.width();
        double elapsed = (year - first.year() - AreaTree.WIDTH * index) / (double) AreaTree.WIDTH;
        NavigableMap<Integer, double[][]> given = parent(year);
        Grid groups = elapsed == 1
                ? regionsOf(end.places())
                : crossed(
                        tree.distribute(
                                given,
                                (split, parent) -> AreaProjection.between(
                                        split.of(start), split.of(end.places()), parent, elapsed)),
                        given,
                        year);
        Grid closing = step.width() == 1 ? SingleAges.of(groups, regions, given, study.openAge()) : groups;
        var own = new Balance(regions.count());
        CohortComponent.advance(opening, paths.rates(step, opening), own);
        AreaFlows.book(
                opening,
                closing,
                Arrays.copyOf(end.birthShares(), regions.count()),
                own,
                files == null ? ownStep(year).balance() : own,
                balance);
        return closing;
    }

    private Quinquennium next() {
        int year = first.year() + AreaTree.WIDTH * quinquennia.size();
        double[][][] start = quinquennia.get(quinquennia.size() - 1).places();
        double[] pattern = fertilityPattern(year - AreaTree.WIDTH);
        var births = new double[regions.places()];
        births[regions.total()] = 1;
        NavigableMap<Integer, double[][]> given = parent(year);
        double[][][] places = tree.distribute(given, (split, parent) -> {
            AreaProjection.AreaStep step = split.model().step(split.of(start), parent, pattern);
            for (int i = 0; i < split.children().length; i++) {
                births[split.children()[i]] = step.births(i, births[split.parent()]);
            }
            return step.population();
        });
        return new Quinquennium(AreaTree.sums(regions, crossed(places, given, year)), births);
    }

    private Grid crossed(double[][][] places, NavigableMap<Integer, double[][]> given, int year) {
        if (shares == null) {
            tree.cross(places);
        } else {
            shares.divide(
                    places,
                    year + first.reference(),
                    Arrays.stream(regions.areas()).anyMatch(area -> given.containsKey(area)));
        }
        return regionsOf(places);
    }

    private Grid regionsOf(double[][][] places) {
        var grid = new Grid(regions.count(), places[0][0].length);
        for (int region = 0; region < regions.count(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                grid.setRow(region, sex, places[region][sex]);
            }
        }
        return grid;
    }

    private double[] fertilityPattern(int year) {
        var sum = new double[study.ages()];
        for (double[] rates : paths.fertility(year)) {
            Arrays.setAll(sum, age -> sum[age] + rates[age]);
        }
        return Sums.scaledTo(AgeSplit.toGroups(sum, AreaTree.WIDTH), 1);
    }

    private NavigableMap<Integer, double[][]> parent(int year) {
        return files == null ? ownStep(year).closing() : files.at(year);
    }

    /** The study's own projection gives the nation and, under an urban share, every region. */
    private ParentStep ownStep(int closingYear) {
        int index = (closingYear - first.year()) / first.width() - 1;
        while (ownSteps.size() <= index) {
            var step = new ProjectionPeriod(
                    first.year() + first.width() * ownSteps.size(), first.width(), first.reference());
            var balance = new Balance(regions.count());
            ownPopulation = CohortComponent.advance(ownPopulation, paths.rates(step, ownPopulation), balance);
            Grid single = ownPopulation.ungrouped(first.width());
            NavigableMap<Integer, double[][]> closing = new TreeMap<>();
            for (int place = 0; place < regions.places(); place++) {
                boolean wholeRegions = place >= regions.count() && regions.parent(place) != Regions.NO_PLACE;
                if (place == regions.total() || (shares != null && wholeRegions)) {
                    int[] members = regions.members(place);
                    closing.put(place, new double[][] {single.over(members, 0), single.over(members, 1)});
                }
            }
            ownSteps.add(new ParentStep(closing, balance));
        }
        return ownSteps.get(index);
    }
}
