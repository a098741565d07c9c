package org.vigente.engine.method.mortality;

import java.util.Optional;
import java.util.function.BiFunction;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.step.StepNotes;

/** A way to say what mortality is in the years not observed. */
public interface MortalityMethod {
    MortalityPath fit(History history, StepNotes notes);

    /** Whether it has nothing to go by without observed deaths or rates. */
    default boolean needsHistory() {
        return true;
    }

    /** This method, with something more done to each path that it fits. */
    default MortalityMethod then(BiFunction<MortalityPath, History, MortalityPath> after) {
        MortalityMethod first = this;
        return new MortalityMethod() {
            @Override
            public MortalityPath fit(History history, StepNotes notes) {
                return after.apply(first.fit(history, notes), history);
            }

            @Override
            public boolean needsHistory() {
                return first.needsHistory();
            }
        };
    }

    /** Mortality over time. A year's rates never depend on which other years are asked for. */
    @FunctionalInterface
    interface MortalityPath {
        /** Central death rates in a calendar year, by single age. Nobody may change the grid. */
        Grid rates(int year);

        /** The path for a population by single age, where its rates depend on how the regions weigh. */
        default MortalityPath on(Grid population) {
            return this;
        }

        /** The nation's own rates, as one region. Where there are still several, the nation's are their mean. */
        default MortalityPath nation() {
            return this;
        }

        /** A step's survival ratios, where they are not those of the life table of its calendar years' rates. */
        default Optional<Grid> survival(ProjectionPeriod step) {
            return Optional.empty();
        }
    }
}
