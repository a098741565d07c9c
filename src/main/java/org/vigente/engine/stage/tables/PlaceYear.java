package org.vigente.engine.stage.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.base.AgeStructure;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.stage.estimate.Account;
import org.vigente.engine.stage.estimate.Component;
import org.vigente.engine.stage.estimate.RateSummary;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.study.Study;

/** One place in one published year, as the formulas of indicators see it. What is undefined is NaN. */
public final class PlaceYear {

    private static final int GROUPS_REMEMBERED = 8;

    private final int place;
    private final int[] members;
    private final int step;
    private final YearOutput output;
    private final YearOutput.Stock stock;

    /** The place's people are one region of this grid. */
    private final Grid people;

    private final int row;

    /** Several indicators ask for each of these groups. */
    private final List<Persons> counted = new ArrayList<>(GROUPS_REMEMBERED);

    private final double[] counts = new double[GROUPS_REMEMBERED];

    public PlaceYear(Study study, int place, YearOutput output) {
        this.place = place;
        this.members = study.regions().members(place);
        this.step = study.timeline().step();
        this.output = output;
        this.stock = Objects.requireNonNull(output.stock());
        Grid all = stock.population();
        this.people =
                members.length == 1 ? all : Grid.repeat(1, new double[][] {all.over(members, 0), all.over(members, 1)});
        this.row = members.length == 1 ? members[0] : 0;
    }

    // The catalogue's groups are constants, and one that is not recognised is merely counted again.
    @SuppressWarnings("ReferenceEquality")
    public double count(Persons persons) {
        for (int i = 0; i < counted.size(); i++) {
            if (counted.get(i) == persons) {
                return counts[i];
            }
        }
        double count = persons.in(people, row, step);
        if (counted.size() < counts.length) {
            counts[counted.size()] = count;
            counted.add(persons);
        }
        return count;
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
        Account account = Objects.requireNonNull(output.accounts().get(component));
        double sum = 0;
        for (int region : members) {
            sum += account.estimate(region);
        }
        return sum;
    }

    double growthRate() {
        Balance arrivedBy = Objects.requireNonNull(stock.arrivedBy());
        double now = count(Persons.ALL);
        double growth = 0;
        for (int region : members) {
            growth += arrivedBy.growth(region);
        }
        return now > 0 ? 100 * StrictMath.log(Indicator.ratio(now, now - growth)) / step : Double.NaN;
    }

    double medianAge() {
        double[] both = people.row(row, 0);
        for (int age = 0; age < both.length; age++) {
            both[age] += people.get(row, 1, age);
        }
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
