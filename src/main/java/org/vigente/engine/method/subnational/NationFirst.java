package org.vigente.engine.method.subnational;

import java.util.function.BiConsumer;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.base.RegionalAgreement;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.demography.projection.Balance.Term;
import org.vigente.engine.demography.projection.CohortComponent;
import org.vigente.engine.demography.projection.InternalMoves;
import org.vigente.engine.demography.projection.StepRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.paths.Paths;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/**
 * Projects the nation on its own rates and the regions on theirs, then makes the regions add up to the nation at every
 * sex and age. What that adds or takes away is an adjustment.
 */
public final class NationFirst implements SubnationalMethod {

    public static final SettingKey REGION = SettingKey.text("subnational.remainder.region");

    private final Study study;
    private final BiConsumer<double[][], double[]> agreement;

    private NationFirst(Study study, BiConsumer<double[][], double[]> agreement) {
        this.study = study;
        this.agreement = agreement;
    }

    /** Every region takes its part of the difference. */
    public static NationFirst prorate(Study study) {
        return new NationFirst(study, RegionalAgreement::prorate);
    }

    /** One region takes all of it: the one named, or else the largest of the base. */
    public static NationFirst remainder(Options options, Study study) {
        int region = options.has(REGION) ? named(options, study.regions()) : largest(study.base());
        return new NationFirst(study, (regions, nation) -> RegionalAgreement.remainder(regions, nation, region));
    }

    @Override
    public Stepper fit(Paths paths, History history, FirstStep start, StepNotes notes) {
        if (study.regions().count() == 1) {
            return SUM.fit(paths, history, start, notes);
        }
        Paths nation = paths.nation(start.population().ungrouped(start.step().width()));
        return (opening, step, balance) -> {
            StepRates regional = paths.rates(step, opening);
            Grid closing = CohortComponent.advance(opening, regional, balance);
            Grid everyone = summed(opening);
            StepRates own = nation.rates(step, everyone);
            Grid migrants = regional.migrants();
            var rates = new StepRates(
                    own.width(),
                    own.survival(),
                    own.fertility(),
                    own.sexRatioAtBirth(),
                    migrants == null ? null : summed(migrants),
                    regional.evenMigration(),
                    InternalMoves.NONE);
            agree(closing, CohortComponent.advance(everyone, rates, new Balance(1)), balance);
            return closing;
        };
    }

    private void agree(Grid closing, Grid nation, Balance balance) {
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            var rows = new double[closing.regions()][];
            for (int region = 0; region < rows.length; region++) {
                rows[region] = closing.row(region, sex);
            }
            agreement.accept(rows, nation.row(0, sex));
            for (int region = 0; region < rows.length; region++) {
                balance.add(Term.ADJUSTMENT, region, sex, Sums.of(rows[region]) - closing.sum(region, sex));
                closing.setRow(region, sex, rows[region]);
            }
        }
    }

    private static Grid summed(Grid regions) {
        return Grid.repeat(1, new double[][] {regions.national(0), regions.national(1)});
    }

    private static int named(Options options, Regions regions) {
        int place = regions.find(options.text(REGION));
        if (place == Regions.NO_PLACE || place >= regions.count()) {
            String nearest = Names.nearest(options.text(REGION), regions.names().subList(0, regions.count()))
                    .orElse(regions.name(0));
            throw options.invalid("region", Message.of("method.name-one-region", nearest));
        }
        return place;
    }

    private static int largest(Grid base) {
        int largest = 0;
        for (int region = 1; region < base.regions(); region++) {
            largest = base.sum(region) > base.sum(largest) ? region : largest;
        }
        return largest;
    }
}
