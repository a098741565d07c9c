package org.vigente.engine.stage.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.base.AgeStructure;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.stage.estimate.Component;
import org.vigente.engine.stage.estimate.RateSummary;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.study.Study;

/** One place in one published year, as the formulas of indicators see it. What is undefined is NaN. */
public final class PlaceYear {

    private final int place;
    private final int[] members;
    private final int step;
    private final YearOutput output;
    private final YearOutput.Stock stock;
    private final double[][] people = new double[Sex.COUNT][];
    /** Many indicators divide by it. */
    private final double everybody;

    public PlaceYear(Study study, int place, YearOutput output) {
        this.place = place;
        this.members = study.regions().members(place);
        this.step = study.timeline().step();
        this.output = output;
        this.stock = Objects.requireNonNull(output.stock());
        Arrays.setAll(people, sex -> stock.population().over(members, sex));
        this.everybody = Persons.ALL.in(people, step);
    }

    public double count(Persons persons) {
        return persons.equals(Persons.ALL) ? everybody : persons.in(people, step);
    }

    double count(List<Persons> groups) {
        double sum = 0;
        for (Persons group : groups) {
            sum += count(group);
        }
        return sum;
    }

    public double derived(DerivedSeries series) {
        return series.in(stock.population(), members, output.year());
    }

    double events(Component component) {
        double sum = 0;
        for (int region : members) {
            sum += Objects.requireNonNull(output.accounts().get(component)).estimate(region);
        }
        return sum;
    }

    double growthRate() {
        Balance arrivedBy = Objects.requireNonNull(stock.arrivedBy());
        double now = count(Persons.ALL);
        double before = now
                - Sums.of(Arrays.stream(members).mapToDouble(arrivedBy::growth).toArray());
        return now > 0 ? 100 * StrictMath.log(Indicator.ratio(now, before)) / step : Double.NaN;
    }

    double medianAge() {
        var both = new double[people[0].length];
        Arrays.setAll(both, age -> people[0][age] + people[1][age]);
        return AgeStructure.of(both, step).medianAge();
    }

    double totalFertility() {
        return rates().totalFertility()[place];
    }

    double meanAgeOfChildbearing() {
        return totalFertility() > 0 ? rates().meanAgeOfChildbearing()[place] : Double.NaN;
    }

    double lifeExpectancy(Sex sex) {
        return rates().lifeExpectancy()[sex.ordinal()][place];
    }

    double infantMortality() {
        return rates().infantMortality()[place];
    }

    private RateSummary rates() {
        return Objects.requireNonNull(output.rates());
    }
}
