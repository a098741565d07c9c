package org.vigente.engine.method.targets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.vigente.engine.demography.curve.MonotoneRoot;
import org.vigente.engine.demography.curve.TargetPath;
import org.vigente.engine.method.fitting.RegionalRates;
import org.vigente.engine.study.Regions;

/**
 * The path of one place's figure. A place meets it through the regions that no narrower target has settled.
 *
 * @param members all the place's regions, of which only the free ones may change
 */
record PlacePath(int[] members, BitSet free, TargetPath path) {
    /** A place's figure in a year, as forecast without targets. */
    @FunctionalInterface
    interface ForecastFigure {
        double of(int[] members, int year);
    }

    /** From the narrowest place to the widest, as the targets are. */
    static List<PlacePath> allOf(
            List<PlaceTargets> targets,
            Regions regions,
            ToIntFunction<PlaceTargets> startYear,
            ForecastFigure forecast) {
        List<PlacePath> paths = new ArrayList<>();
        var settled = new BitSet();
        for (PlaceTargets one : targets) {
            int[] members = regions.members(one.place());
            var free = new BitSet();
            Arrays.stream(members).filter(region -> !settled.get(region)).forEach(free::set);
            settled.or(free);
            if (!free.isEmpty()) {
                paths.add(new PlacePath(
                        members,
                        free,
                        new TargetPath(startYear.applyAsInt(one), one.byYear(), year -> forecast.of(members, year))));
            }
        }
        return paths;
    }

    /**
     * Changes the free regions' rates by common factors by age, so that they keep their ratios to one another.
     *
     * @param figure of the place's rates by age; it must rise or fall with the parameter
     * @param moved the free regions' part of those rates, for a parameter between the limit and its negative
     */
    void meet(
            int year,
            RegionalRates rates,
            ToDoubleFunction<double[]> figure,
            BiFunction<double[], Double, double[]> moved,
            double limit) {
        double[] settled = rates.part(members, region -> !free.get(region));
        double[] before = rates.part(members, free::get);
        DoubleUnaryOperator reached = parameter -> {
            double[] place = moved.apply(before, parameter);
            Arrays.setAll(place, age -> place[age] + settled[age]);
            return figure.applyAsDouble(place);
        };
        double[] after = moved.apply(before, MonotoneRoot.solve(reached, path.at(year), -limit, limit));
        free.stream().forEach(region -> {
            for (int age = 0; age < before.length; age++) {
                rates.rates()[region][age] *= before[age] > 0 ? after[age] / before[age] : 1;
            }
        });
    }
}
