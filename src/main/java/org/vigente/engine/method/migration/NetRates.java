package org.vigente.engine.method.migration;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.GivenSchedules;
import org.vigente.engine.method.fitting.GivenSchedules.ScheduleSeries;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/**
 * Net international migrants as yearly rates by region, sex and age, times the population (INEC's projections for
 * Ecuador, section 1.3.3). The rates come from a table, from a census's questions, or from the latest observed years.
 */
public final class NetRates {

    private static final int GROUP = 5;
    private static final double HIGHEST = 0.2;
    private static final GivenSchedules.Rules RULES =
            new GivenSchedules.Rules(-HIGHEST, HIGHEST, Message.of("method.write-net-rate"), true);

    private static final SettingKey FILE = SettingKey.table("migration.net-rates.file");
    public static final List<SettingKey> KEYS = List.of(
            FILE,
            CensusQuestions.CENSUS,
            CensusQuestions.INTERVAL,
            CensusQuestions.EMIGRANT_YEARS,
            HeldMigration.YEARS);

    private NetRates() {}

    public static MigrationMethod read(Options options, Study study) {
        if (options.has(FILE)) {
            options.allow("method", "file");
            MigrationMethod.MigrationPath path = times(given(options.table(FILE), study));
            return (history, notes) -> path;
        }
        if (options.has(CensusQuestions.CENSUS)) {
            Grid rates = CensusQuestions.rates(options.allow("method", "census", "interval", "emigrant-years"), study);
            return (history, notes) -> times(year -> rates);
        }
        int years = options.allow("method", "file", "census", "years").integer(HeldMigration.YEARS);
        return (history, notes) -> observed(history, years, study, notes);
    }

    /** Net migrants over their population, in five-year groups so that heaped ages do not disturb them. */
    static Grid of(Grid net, Grid population) {
        Grid migrants = net.grouped(GROUP);
        Grid people = population.grouped(GROUP);
        var rates = new Grid(net.regions(), net.ages());
        for (int region = 0; region < rates.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                for (int age = 0; age < rates.ages(); age++) {
                    double size = people.get(region, sex, age / GROUP);
                    double rate = size > 0 ? migrants.get(region, sex, age / GROUP) / size : 0;
                    rates.set(region, sex, age, Summaries.clamp(rate, -HIGHEST, HIGHEST));
                }
            }
        }
        return rates;
    }

    private static MigrationMethod.MigrationPath times(IntFunction<Grid> rates) {
        return (year, population) -> Optional.of(rates.apply(year).times(population));
    }

    private static IntFunction<Grid> given(DataTable table, Study study) {
        var schedules = new GivenSchedules(table, "net_rate", study.regions(), RULES);
        ScheduleSeries[][] series = schedules.byRegionAndSex();
        return year -> {
            var rates = new Grid(series.length, study.ages());
            for (int region = 0; region < series.length; region++) {
                for (int sex = 0; sex < Sex.COUNT; sex++) {
                    rates.setRow(region, sex, schedules.ratesBySingleAge(series[region][sex].in(year), study.ages()));
                }
            }
            return rates;
        };
    }

    private static MigrationMethod.MigrationPath observed(History history, int years, Study study, StepNotes notes) {
        var rates = new Grid(study.regions().count(), study.ages());
        boolean any = false;
        for (Flow flow : List.of(Flow.IMMIGRANTS, Flow.EMIGRANTS)) {
            List<Sample> recent = HeldRates.last(history.samples(flow), years);
            if (!recent.isEmpty()) {
                Sample pooled = HeldRates.pooled(recent);
                rates.add(of(pooled.counts(), pooled.exposure()), flow.sign());
                any = true;
            }
        }
        if (!any) {
            notes.warn("no-migration-rates", Message.of("method.no-migration-rates"));
        }
        return any ? times(year -> rates) : MigrationMethod.MigrationPath.NONE;
    }
}
