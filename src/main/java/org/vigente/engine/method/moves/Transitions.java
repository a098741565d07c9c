package org.vigente.engine.method.moves;

import java.util.List;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.migration.StandardMigration;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.study.Study;

/**
 * One census's table of residence some years before, in the study's regions and by age at the census. A row that is
 * coarser than a single age and sex is shared by its origin's people, weighted for movers by the standard propensity.
 * {@link TransitionReader} makes them.
 */
public final class Transitions {
    private final int year;
    private final int interval;
    private final List<ResidenceChange> rows;

    /** People of a sex or of either, from one age up to but not including another. */
    record ResidenceChange(int origin, int destination, int sex, int fromAge, int toAge, double persons) {}

    /**
     * The table's margins by single age at the census.
     *
     * @param stayers as stated, or else the residents less the arrivals
     */
    public record Margins(Grid leavers, Grid arrivals, Grid stayers) {}

    @FunctionalInterface
    private interface CellVisitor {
        void visit(ResidenceChange row, int sex, int age, double persons);
    }

    Transitions(int year, int interval, List<ResidenceChange> rows) {
        this.year = year;
        this.interval = interval;
        this.rows = List.copyOf(rows);
    }

    /** The year of the census. */
    public int year() {
        return year;
    }

    /** The years between the two residences. */
    public int interval() {
        return interval;
    }

    /** The population by single age nearest in time to the census: the base, or an observed year's person-years. */
    public Grid residents(Study study, History history) {
        Grid nearest = study.base();
        int distance = Math.abs(study.timeline().baseYear() - year);
        for (Sample sample : history.samples(Flow.DEATHS)) {
            if (Math.abs(sample.year() - year) < distance) {
                distance = Math.abs(sample.year() - year);
                nearest = sample.exposure();
            }
        }
        return nearest;
    }

    public Margins margins(Grid residents) {
        var leavers = new Grid(residents.regions(), residents.ages());
        Grid arrivals = leavers.copy();
        Grid stayers = leavers.copy();
        forEachCell(residents, (row, sex, age, persons) -> {
            if (row.origin() == row.destination()) {
                stayers.add(row.origin(), sex, age, persons);
            } else {
                leavers.add(row.origin(), sex, age, persons);
                arrivals.add(row.destination(), sex, age, persons);
            }
        });
        double[] stayed = stayers.values();
        for (int i = 0; i < stayed.length; i++) {
            stayed[i] = stayed[i] > 0 ? stayed[i] : Math.max(0, residents.values()[i] - arrivals.values()[i]);
        }
        return new Margins(leavers, arrivals, stayers);
    }

    /**
     * People by sex, age group at the census, origin and destination, with the stayers on the diagonal.
     *
     * @param groups how many groups there are; the last is open
     */
    public double[][][][] matrices(Grid residents, int width, int groups) {
        var counts = new double[Sex.COUNT][groups][residents.regions()][residents.regions()];
        forEachCell(residents, (row, sex, age, persons) -> {
            if (row.origin() != row.destination()) {
                counts[sex][Math.min(groups - 1, age / width)][row.origin()][row.destination()] += persons;
            }
        });
        Grid stayers = margins(residents).stayers();
        for (int region = 0; region < residents.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                for (int age = 0; age < residents.ages(); age++) {
                    int group = Math.min(groups - 1, age / width);
                    counts[sex][group][region][region] += stayers.get(region, sex, age);
                }
            }
        }
        return counts;
    }

    private void forEachCell(Grid residents, CellVisitor visitor) {
        double[] standard = StandardMigration.shares(residents.ages() - 1);
        for (ResidenceChange row : rows) {
            int firstSex = row.sex() == Group.BOTH_SEXES ? 0 : row.sex();
            int ages = row.toAge() - row.fromAge();
            var weights = new double[ages * (row.sex() == Group.BOTH_SEXES ? Sex.COUNT : 1)];
            // Inside a five-year group the standard's slope would only add a sawtooth.
            boolean byPropensity = ages > 5 && row.origin() != row.destination();
            for (int i = 0; i < weights.length; i++) {
                int age = row.fromAge() + i % ages;
                weights[i] = residents.get(row.origin(), firstSex + i / ages, age)
                        * (byPropensity ? standard[Math.max(0, age - interval / 2)] : 1);
            }
            double[] persons = Sums.scaledTo(weights, row.persons());
            for (int i = 0; i < persons.length; i++) {
                visitor.visit(row, firstSex + i / ages, row.fromAge() + i % ages, persons[i]);
            }
        }
    }
}
