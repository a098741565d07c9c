package org.vigente.engine.method.migration;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.migration.StandardMigration;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.AgeGroups;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/**
 * Net rates from a census's questions (INEC's projections for Ecuador, table 1.1). Immigrants lived abroad some years
 * before or, if too young for that, were born abroad, and are by age at the census. Emigrants are those that their
 * households report, by age at leaving.
 */
final class CensusQuestions {

    static final SettingKey CENSUS = SettingKey.table("migration.net-rates.census");
    static final SettingKey INTERVAL =
            SettingKey.integer("migration.net-rates.interval", 1, 20).orElse(5);
    static final SettingKey EMIGRANT_YEARS = SettingKey.integer("migration.net-rates.emigrant-years", 1, 30);

    private CensusQuestions() {}

    static Grid rates(Options options, Study study) {
        DataTable table = options.table(CENSUS).require("immigrants", "emigrants");
        int interval = options.integer(INTERVAL);
        int emigrantYears = options.integer(EMIGRANT_YEARS.orElse(interval));
        Grid net = whenTheyMoved(counts(table, "immigrants", study), interval).scale(1.0 / interval);
        return NetRates.of(net.add(counts(table, "emigrants", study), -1.0 / emigrantYears), study.base());
    }

    /** Whatever a row does not state follows the base population, weighted by the standard propensity to move. */
    private static Grid counts(DataTable table, String column, Study study) {
        var ages = new AgeGroups(table);
        Regions regions = study.regions();
        boolean byRegion = IntStream.range(0, table.size())
                .anyMatch(row -> regions.place(table, row, "region") != regions.total());
        List<Group> groups = new ArrayList<>();
        for (int row = 0; row < table.size(); row++) {
            double persons = table.isEmpty(row, column) ? 0 : table.number(row, column);
            if (persons < 0) {
                throw table.invalid(row, column, Message.of("settings.write-persons"));
            }
            if (byRegion
                    && Names.key(table.has("region") ? table.text(row, "region") : "")
                            .equals(Regions.TOTAL)
                    && regions.place(table, row, "region") == regions.total()) {
                continue;
            }
            groups.add(new Group(
                    regions.members(regions.place(table, row, "region")),
                    AgeGroups.sex(table, row),
                    ages.isStated(row) ? Math.min(study.openAge(), ages.age(row)) : 0,
                    ages.isStated(row) ? Math.min(study.ages(), ages.end(row, true)) : study.ages(),
                    persons));
        }
        double[] propensity = StandardMigration.shares(study.openAge());
        return Group.spread(
                groups,
                Grid.repeat(regions.count(), new double[][] {propensity, propensity})
                        .times(study.base()));
    }

    /** Each of the years of the interval, or of a child's life, is as likely. */
    private static Grid whenTheyMoved(Grid atCensus, int interval) {
        var moved = new Grid(atCensus.regions(), atCensus.ages());
        for (int region = 0; region < moved.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                for (int age = 0; age < moved.ages(); age++) {
                    int years = Math.min(interval, age + 1);
                    for (int ago = 0; ago < years; ago++) {
                        moved.add(region, sex, age - ago, atCensus.get(region, sex, age) / years);
                    }
                }
            }
        }
        return moved;
    }
}
