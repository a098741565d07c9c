package org.vigente.engine.method.targets;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.migration.StandardMigration;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.RegionalRates;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.method.migration.MigrationMethod;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Study;

/**
 * A forecast's net migrants, brought to their targets by further immigrants or emigrants. Those have the regions, sexes and
 * ages of the last observed ones.
 *
 * @param isEstimate whether it serves a year among the observed ones
 */
record TargetMigration(MigrationMethod forecast, List<PlaceTargets> targets, Study study, boolean isEstimate)
        implements MigrationMethod {
    private static final int PATTERN_YEARS = 5;

    @Override
    public MigrationMethod amongEstimates() {
        return new TargetMigration(forecast, targets, study, true);
    }

    @Override
    public MigrationPath fit(History history, StepNotes notes) {
        MigrationPath path = forecast.fit(history, notes);
        Grid latest = RegionalRates.latestPopulation(history.samples(Flow.BIRTHS), study);
        OptionalInt counted = lastYear(history, Flow.IMMIGRANTS, Flow.EMIGRANTS);
        int last = counted.orElse(lastYear(history, Flow.BIRTHS, Flow.DEATHS)
                .orElse(study.timeline().baseYear()));
        Grid immigrants = recent(history.samples(Flow.IMMIGRANTS));
        Grid emigrants = recent(history.samples(Flow.EMIGRANTS));
        Map<Integer, Grid> years = new HashMap<>();
        // With no migrant ever counted, targets for years of the estimates hold, and later ones must not rewrite them.
        IntFunction<List<PlacePath>> begunBy = limit -> PlacePath.allOf(
                targets.stream().filter(one -> one.byYear().firstKey() <= limit).toList(),
                study.regions(),
                one -> counted.orElse(Math.min(last, one.byYear().firstKey() - 1)),
                (members, year) -> sum(years.computeIfAbsent(year, asked -> netOf(path, asked, latest)), members));
        List<PlacePath> all = begunBy.apply(Integer.MAX_VALUE);
        return new MigrationPath() {
            @Override
            public Optional<Grid> net(int year, Grid population) {
                List<PlacePath> places = isEstimate && counted.isEmpty() ? begunBy.apply(year) : all;
                if (places.isEmpty()) {
                    return path.net(year, population);
                }
                Grid net = netOf(path, year, population);
                Grid standard = StandardMigration.among(population, StandardMigration.PRIOR_MIGRANTS);
                for (PlacePath place : places) {
                    double gap = place.path().at(year) - sum(net, place.members());
                    share(gap, place, gap > 0 ? immigrants : emigrants, standard, net);
                }
                return Optional.of(net);
            }

            @Override
            public boolean isPublishedByYear() {
                return true;
            }
        };
    }

    private static void share(double migrants, PlacePath place, Grid observed, Grid standard, Grid net) {
        double weight = Sums.of(place.free().stream()
                .mapToDouble(region -> observed.sum(region) + standard.sum(region))
                .toArray());
        place.free().stream().filter(region -> weight > 0).forEach(region -> {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                for (int age = 0; age < net.ages(); age++) {
                    net.add(
                            region,
                            sex,
                            age,
                            migrants * (observed.get(region, sex, age) + standard.get(region, sex, age)) / weight);
                }
            }
        });
    }

    private Grid recent(List<Sample> samples) {
        var pooled = new Grid(study.regions().count(), study.ages());
        HeldRates.last(samples, PATTERN_YEARS).forEach(sample -> pooled.add(sample.counts(), sample.covered()));
        return pooled.part(1);
    }

    private static Grid netOf(MigrationPath path, int year, Grid population) {
        return path.net(year, population)
                .map(Grid::copy)
                .orElseGet(() -> new Grid(population.regions(), population.ages()));
    }

    private static double sum(Grid net, int[] members) {
        return Sums.of(Arrays.stream(members).mapToDouble(net::sum).toArray());
    }

    private static OptionalInt lastYear(History history, Flow... flows) {
        return Stream.of(flows)
                .flatMap(flow -> history.samples(flow).stream())
                .mapToInt(Sample::year)
                .max();
    }
}
