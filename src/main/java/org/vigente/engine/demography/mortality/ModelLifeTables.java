package org.vigente.engine.demography.mortality;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.UnsuitableValueException;

/**
 * Families of model life tables for one sex, such as Coale and Demeny's or the UN's, and the choice among them (INE
 * Uruguay, Revision 2013, section 4.1 b).
 *
 * <p>The paper compares probabilities of dying by eye. Here a family's distance is the root mean square of
 * ln(observed nqx / model nqx) over ages 0, 1-4, 5-9 ... 80-84, with the family taken at the observed life expectancy.
 * Groups without deaths are left out. A ranking says which family is closest, not that any is close.
 */
public final class ModelLifeTables {
    private static final int END_OF_COMPARISON = 85;

    /** One table of a family, complete or abridged. */
    public record Member(String family, LifeTable table) {}

    public record Distance(String family, double distance) {}

    private final Sex sex;
    private final List<Member> members;

    public ModelLifeTables(Sex sex, List<Member> members) {
        Require.atLeast("quantity.the-number-of-model-life-tables", members.size(), 1);
        this.sex = sex;
        this.members = members.stream()
                .sorted(Comparator.comparing(Member::family)
                        .thenComparingDouble(member -> member.table().lifeExpectancy()))
                .toList();
    }

    public List<String> families() {
        return members.stream().map(Member::family).distinct().toList();
    }

    /**
     * A family's rates at single ages 0 to {@code openAge}, with exactly this life expectancy: log-linear between its
     * two nearest tables, and beyond its range the last table scaled.
     */
    public double[] rates(String family, double lifeExpectancy, int openAge) {
        List<LifeTable> tables = members.stream()
                .filter(member -> member.family().equals(family))
                .map(Member::table)
                .toList();
        if (tables.isEmpty()) {
            throw new UnsuitableValueException(Message.of("demography.no-family", family, families()));
        }
        int above = 0;
        while (above < tables.size() - 1 && tables.get(above).lifeExpectancy() < lifeExpectancy) {
            above++;
        }
        LifeTable high = tables.get(above);
        LifeTable low = tables.get(Math.max(0, above - 1));
        double span = high.lifeExpectancy() - low.lifeExpectancy();
        double weight = span > 0 ? Math.min(1, (lifeExpectancy - low.lifeExpectancy()) / span) : 1;
        double[] lowRates = singleAges(low, openAge);
        double[] highRates = singleAges(high, openAge);
        double[] rates = new double[openAge + 1];
        Arrays.setAll(rates, age -> StrictMath.pow(lowRates[age], 1 - weight) * StrictMath.pow(highRates[age], weight));
        return DeathRates.scaledTo(sex, rates, lifeExpectancy);
    }

    /** Every family, the closest to the observed table first; ties go by name. */
    public List<Distance> ranking(LifeTable observed) {
        return families().stream()
                .map(family -> new Distance(family, distance(observed, family)))
                .sorted(Comparator.comparingDouble(Distance::distance))
                .toList();
    }

    private double distance(LifeTable observed, String family) {
        int openAge = observed.age(observed.size() - 1);
        LifeTable model = LifeTable.complete(sex, rates(family, observed.lifeExpectancy(), openAge));
        double sum = 0;
        int groups = 0;
        int from = 0;
        for (int row = 1; row < observed.size() && observed.age(row) <= END_OF_COMPARISON; row++) {
            if (row == 1 || observed.age(row) % 5 == 0) {
                double dying = 1 - observed.lx(row) / observed.lx(from);
                double modelDying = 1 - model.lx(observed.age(row)) / model.lx(observed.age(from));
                if (dying > 0 && modelDying > 0) {
                    double gap = StrictMath.log(dying / modelDying);
                    sum += gap * gap;
                    groups++;
                }
                from = row;
            }
        }
        return StrictMath.sqrt(sum / Math.max(1, groups));
    }

    private double[] singleAges(LifeTable table, int openAge) {
        return table.isComplete()
                ? DeathRates.withOpenAge(sex, table.rates(), openAge)
                : MortalitySplit.ofRates(sex, LifeTable.abridgedAges(table.size()), table.rates(), openAge);
    }
}
