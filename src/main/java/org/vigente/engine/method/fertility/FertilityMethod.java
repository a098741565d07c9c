package org.vigente.engine.method.fertility;

import java.util.function.BiFunction;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.fertility.DampedTrend;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.step.StepNotes;

/** A way to say what fertility is in the years not observed. */
public interface FertilityMethod {
    /** The default method with its default settings. */
    static FertilityMethod standard() {
        return new TransitionFertility(DampedTrend.DEFAULT_LONG_RUN);
    }

    FertilityPath fit(History history, StepNotes notes);

    /** Whether it has nothing to go by without observed births or rates. */
    default boolean needsHistory() {
        return true;
    }

    /** This method, with something more done to each path that it fits. */
    default FertilityMethod then(BiFunction<FertilityPath, History, FertilityPath> after) {
        FertilityMethod first = this;
        return new FertilityMethod() {
            @Override
            public FertilityPath fit(History history, StepNotes notes) {
                return after.apply(first.fit(history, notes), history);
            }

            @Override
            public boolean needsHistory() {
                return first.needsHistory();
            }
        };
    }

    /** Fertility over time. A year's rates never depend on which other years are asked for. */
    @FunctionalInterface
    interface FertilityPath {
        /** Births per woman in a calendar year, by region and single age. Nobody may change the arrays. */
        double[][] rates(int year);

        /** The path for a population by single age, where its rates depend on how the regions weigh. */
        default FertilityPath on(Grid population) {
            return this;
        }

        /** The nation's own rates, as one region. Where there are still several, the nation's are their mean. */
        default FertilityPath nation() {
            return this;
        }

        /** Whether a year's rates are those of the step that starts in it, and so are not blended with the next. */
        default boolean isByStep() {
            return false;
        }
    }
}
