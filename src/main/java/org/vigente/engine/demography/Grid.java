package org.vigente.engine.demography;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vigente.engine.core.Cores;

/**
 * Figures by region, sex and age in one array, age varying fastest. A grid is changed only by the code that has just
 * made it: once handed on, it may be shared between revisions.
 */
public final class Grid {
    private final int regions;
    private final int ages;
    private final double[] values;
    private boolean knownZero;

    public Grid(int regions, int ages) {
        this(regions, ages, new double[Math.multiplyExact(regions * Sex.COUNT, ages)]);
    }

    private Grid(int regions, int ages, double[] values) {
        this.regions = regions;
        this.ages = ages;
        this.values = values;
    }

    /** A grid of zeros that nobody may change, so that its sums need no reading. */
    public static Grid nobody(int regions, int ages) {
        var grid = new Grid(regions, ages);
        grid.knownZero = true;
        return grid;
    }

    /** The same schedule, by sex and age, in every region. */
    public static Grid repeat(int regions, double[][] bySex) {
        var grid = new Grid(regions, bySex[0].length);
        for (int region = 0; region < regions; region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                grid.setRow(region, sex, bySex[sex]);
            }
        }
        return grid;
    }

    public int regions() {
        return regions;
    }

    public int ages() {
        return ages;
    }

    /** The array itself, for loops that must be fast. */
    public double[] values() {
        return values;
    }

    /** Where a region's and sex's ages start in {@link #values}. */
    public int offset(int region, int sex) {
        return (region * Sex.COUNT + sex) * ages;
    }

    public double get(int region, int sex, int age) {
        return values[offset(region, sex) + age];
    }

    public void set(int region, int sex, int age, double value) {
        values[offset(region, sex) + age] = value;
    }

    public void add(int region, int sex, int age, double value) {
        values[offset(region, sex) + age] += value;
    }

    public double[] row(int region, int sex) {
        int from = offset(region, sex);
        return Arrays.copyOfRange(values, from, from + ages);
    }

    public void copyRow(int region, int sex, double[] into) {
        System.arraycopy(values, offset(region, sex), into, 0, ages);
    }

    public void setRow(int region, int sex, double[] row) {
        System.arraycopy(row, 0, values, offset(region, sex), ages);
    }

    /** One sex's figures by age, summed over all regions. */
    public double[] national(int sex) {
        return over(IntStream.range(0, regions).toArray(), sex);
    }

    /** One sex's figures by age, summed over some regions. */
    public double[] over(int[] someRegions, int sex) {
        var sums = new double[ages];
        sumInto(someRegions, sex, sums);
        return sums;
    }

    /** The same, written over an array. */
    public void sumInto(int[] someRegions, int sex, double[] sums) {
        if (someRegions.length == 1) {
            copyRow(someRegions[0], sex, sums);
            return;
        }
        Arrays.fill(sums, 0);
        int next = 0;
        // Four rows at a time are added in the same order, and memory delivers them together.
        for (; next + 4 <= someRegions.length; next += 4) {
            int a = offset(someRegions[next], sex);
            int b = offset(someRegions[next + 1], sex);
            int c = offset(someRegions[next + 2], sex);
            int d = offset(someRegions[next + 3], sex);
            for (int age = 0; age < ages; age++) {
                sums[age] = sums[age] + values[a + age] + values[b + age] + values[c + age] + values[d + age];
            }
        }
        for (; next < someRegions.length; next++) {
            int from = offset(someRegions[next], sex);
            for (int age = 0; age < ages; age++) {
                sums[age] += values[from + age];
            }
        }
    }

    public double sum() {
        return Sums.of(values);
    }

    public double sum(int region) {
        return Sums.of(values, offset(region, 0), offset(region + 1, 0));
    }

    public double sum(int region, int sex) {
        return Sums.of(values, offset(region, sex), offset(region, sex) + ages);
    }

    public double[] regionSums() {
        var sums = new double[regions];
        if (!knownZero) {
            Cores.forEach(regions, region -> sums[region] = sum(region));
        }
        return sums;
    }

    /** The sum of the products, cell by cell. */
    public double dot(Grid other) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] * other.values[i];
        }
        return sum;
    }

    public boolean isZero() {
        for (int i = 0; !knownZero && i < values.length; i++) {
            if (values[i] != 0) {
                return false;
            }
        }
        return true;
    }

    public boolean hasNegative() {
        for (double value : values) {
            if (value < 0) {
                return true;
            }
        }
        return false;
    }

    public Grid copy() {
        return new Grid(regions, ages, values.clone());
    }

    /** Adds a multiple of another grid to this one. */
    public Grid add(Grid other, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] += factor * other.values[i];
        }
        return this;
    }

    public Grid scale(double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
        return this;
    }

    public void scale(int region, double factor) {
        int to = offset(region + 1, 0);
        for (int i = offset(region, 0); i < to; i++) {
            values[i] *= factor;
        }
    }

    /** Scales the regions alike, so that at each sex and age they sum to another grid's. */
    public Grid scaleToNationOf(Grid other) {
        var factors = new double[Sex.COUNT][ages];
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            double[] wanted = other.national(sex);
            double[] now = national(sex);
            Arrays.setAll(factors[sex], age -> now[age] > 0 ? wanted[age] / now[age] : 0);
        }
        return multiply(repeat(regions, factors));
    }

    /** Multiplies this grid by another, cell by cell. */
    public Grid multiply(Grid other) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= other.values[i];
        }
        return this;
    }

    /** A new grid of the products, cell by cell. */
    public Grid times(Grid other) {
        return copy().multiply(other);
    }

    /** A new grid of the positive cells of this one times the sign: the inflows or outflows of a net flow. */
    public Grid part(int sign) {
        var part = new Grid(regions, ages);
        for (int i = 0; i < values.length; i++) {
            part.values[i] = Math.max(0, sign * values[i]);
        }
        return part;
    }

    /** Single ages summed into groups of a width. The last age stays an open group of its own. */
    public Grid grouped(int width) {
        return width == 1 ? this : grouped(width, ages - 1);
    }

    /** A new grid of such groups, of which the one that holds an age is the open one. */
    public Grid grouped(int width, int oldest) {
        int open = Math.min(oldest, ages - 1) / width;
        var groups = new Grid(regions, open + 1);
        for (int row = 0; row < regions * Sex.COUNT; row++) {
            for (int age = 0; age < ages; age++) {
                groups.values[row * groups.ages + Math.min(open, age / width)] += values[row * ages + age];
            }
        }
        return groups;
    }

    /** Groups of a width spread evenly over their single ages: the reverse of {@link #grouped}. */
    public Grid ungrouped(int width) {
        if (width == 1) {
            return this;
        }
        var single = new Grid(regions, (ages - 1) * width + 1);
        for (int row = 0; row < regions * Sex.COUNT; row++) {
            for (int age = 0; age < single.ages; age++) {
                double group = values[row * ages + age / width];
                single.values[row * single.ages + age] = age == single.ages - 1 ? group : group / width;
            }
        }
        return single;
    }
}
