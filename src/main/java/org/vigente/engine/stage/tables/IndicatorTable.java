package org.vigente.engine.stage.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.base.AgeStructure;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;
import org.vigente.engine.stage.estimate.Account;
import org.vigente.engine.stage.estimate.Component;
import org.vigente.engine.stage.estimate.RateSummary;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.stage.estimate.YearOutput.Stock;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.TableOptions.AgeBand;

/** A year's rows of {@code indicators}. A ratio with nothing to divide by is 0. */
final class IndicatorTable {
    private final Study study;
    private final Places places;
    private final String scenario;
    private final YearOutput output;
    private final Stock stock;
    private final AgeStructure[] ages;
    private final double[][] bySex;
    private final List<ResultBlock> blocks = new ArrayList<>();

    IndicatorTable(Study study, Places places, String scenario, YearOutput output, Stock stock) {
        this.study = study;
        this.places = places;
        this.scenario = scenario;
        this.output = output;
        this.stock = stock;
        this.ages = new AgeStructure[places.size()];
        this.bySex = new double[Sex.COUNT][places.size()];
        for (int index = 0; index < ages.length; index++) {
            double[] women = stock.population().over(places.members(index), Sex.FEMALE.ordinal());
            double[] men = stock.population().over(places.members(index), Sex.MALE.ordinal());
            bySex[Sex.FEMALE.ordinal()][index] = Sums.of(women);
            bySex[Sex.MALE.ordinal()][index] = Sums.of(men);
            var both = new double[women.length];
            Arrays.setAll(both, age -> women[age] + men[age]);
            ages[index] = AgeStructure.of(both, study.timeline().step());
        }
    }

    List<ResultBlock> blocks(@Nullable RateSummary rates) {
        add(stock.status(), structure());
        if (rates == null) {
            return blocks;
        }
        Account births = account(Component.BIRTHS);
        Map<String, IntToDoubleFunction> fertility = flow("births", "crude_birth_rate", births);
        fertility.put("tfr", index -> rates.totalFertility()[places.place(index)]);
        fertility.put("mean_age_childbearing", index -> rates.meanAgeOfChildbearing()[places.place(index)]);
        add(births.status(), fertility);
        Account deaths = account(Component.DEATHS);
        Map<String, IntToDoubleFunction> mortality = flow("deaths", "crude_death_rate", deaths);
        for (Sex sex : Sex.values()) {
            mortality.put("e0_" + sex.label(), index -> rates.lifeExpectancy()[sex.ordinal()][places.place(index)]);
        }
        mortality.put("infant_mortality", index -> 1000 * rates.infantMortality()[places.place(index)]);
        add(deaths.status(), mortality);
        Account migrants = account(Component.NET_INTERNATIONAL);
        add(migrants.status(), flow("net_international", "net_migration_rate", migrants));
        return blocks;
    }

    private Map<String, IntToDoubleFunction> structure() {
        Map<String, IntToDoubleFunction> figures = new LinkedHashMap<>();
        figures.put("population", index -> ages[index].total());
        for (Sex sex : Sex.values()) {
            figures.put("population_" + sex.label(), index -> bySex[sex.ordinal()][index]);
        }
        Balance arrivedBy = stock.arrivedBy();
        if (arrivedBy != null) {
            figures.put("growth_rate", index -> {
                double now = ages[index].total();
                double before = now - places.sum(index, arrivedBy::growth);
                return now > 0 && before > 0
                        ? 100 * StrictMath.log(now / before) / study.timeline().step()
                        : 0;
            });
        }
        figures.put("sex_ratio", index -> 100 * bySex[Sex.MALE.ordinal()][index] / bySex[Sex.FEMALE.ordinal()][index]);
        figures.put("median_age", index -> ages[index].medianAge());
        if (study.openAge() >= 80) {
            figures.put("percent_0_14", index -> ages[index].percent(0, 14));
            figures.put("percent_15_64", index -> ages[index].percent(15, 64));
            figures.put("percent_65_plus", index -> ages[index].percent(65, AgeStructure.AND_OVER));
            figures.put("dependency_ratio", index -> ages[index].dependencyRatio());
            figures.put("child_dependency_ratio", index -> ages[index].childDependencyRatio());
            figures.put("old_age_dependency_ratio", index -> ages[index].oldAgeDependencyRatio());
            figures.put("ageing_index", index -> ages[index].ageingIndex());
            figures.put("parent_support_ratio", index -> ages[index].parentSupportRatio());
        }
        for (AgeBand band : study.tables().ageBands()) {
            int last = band.toAge() > study.openAge() ? AgeStructure.AND_OVER : band.toAge() - 1;
            figures.put(band.indicator(), index -> ages[index].band(band.fromAge(), last));
        }
        return figures;
    }

    private Map<String, IntToDoubleFunction> flow(String count, String perThousand, Account account) {
        Map<String, IntToDoubleFunction> figures = new LinkedHashMap<>();
        figures.put(count, index -> places.sum(index, account::estimate));
        figures.put(perThousand, index -> 1000 * places.sum(index, account::estimate) / ages[index].total());
        return figures;
    }

    private Account account(Component component) {
        return Objects.requireNonNull(output.accounts().get(component));
    }

    private void add(Status status, Map<String, IntToDoubleFunction> figures) {
        List<IntToDoubleFunction> columns = List.copyOf(figures.values());
        var values = new double[places.size() * columns.size()];
        for (int row = 0; row < values.length; row++) {
            double value = columns.get(row % columns.size()).applyAsDouble(row / columns.size());
            values[row] = Double.isFinite(value) ? value : 0;
        }
        blocks.add(new ResultBlock(
                ResultTable.INDICATORS,
                List.of(
                        List.of(scenario),
                        places.names(),
                        List.of(String.valueOf(output.year())),
                        List.copyOf(figures.keySet()),
                        List.of(status.label())),
                values));
    }
}
