package org.vigente.engine.method.subnational;

import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.paths.Paths;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.CensusTable;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.Timeline;

/**
 * Regions and areas by cohort ratios under a parent projection (INE Chile's urban and rural projections, section 2.2),
 * or the same with each region's urban share on a logistic. The ratios are those from an earlier census to the base.
 */
public final class CohortRatioMethod implements SubnationalMethod {

    private static final int LEAST_OPEN_AGE = 60;
    private static final double LEAST_YEARS = 2;
    private static final double MOST_YEARS = 25;

    private static final SettingKey FILE =
            SettingKey.table("subnational.earlier.file").required();
    private static final SettingKey DATE =
            SettingKey.date("subnational.earlier.date").required();
    private static final SettingKey EARLIER =
            SettingKey.section("subnational.earlier", FILE, DATE).required();
    public static final SettingKey CONSTANT_FROM =
            SettingKey.integer("subnational.constant-from", 0, 130).orElse(55);
    public static final List<SettingKey> KEYS = List.of(EARLIER, ParentFiles.KEY, CONSTANT_FROM);

    private final Study study;
    private final AreaTree tree;
    private final @Nullable ParentFiles files;
    private final @Nullable UrbanShares shares;

    private CohortRatioMethod(Options options, Study study, boolean byUrbanShare) {
        this.study = study;
        Regions regions = study.regions();
        if (study.openAge() < LEAST_OPEN_AGE) {
            throw options.invalid("method", Message.of("method.open-age-too-low", LEAST_OPEN_AGE));
        }
        if (byUrbanShare && regions.areas().length != 2) {
            throw options.invalid("method", Message.of("method.needs-two-areas"));
        }
        if (!options.has(EARLIER)) {
            throw options.invalid("earlier", Message.of("method.earlier-required"));
        }
        Options earlier = options.section(EARLIER);
        LocalDate date = earlier.date(DATE);
        double from = date.getYear() + Timeline.position(date);
        double to =
                study.timeline().baseYear() + Timeline.position(study.timeline().baseDate());
        if (to - from < LEAST_YEARS || to - from > MOST_YEARS) {
            throw earlier.invalid("date", Message.of("method.earlier-distance"));
        }
        var census = new CensusTable(earlier.table(FILE).require("sex", "age"), date, regions);
        NavigableMap<Integer, double[][]> counted = census.byPlace(study.openAge());
        var grid = new Grid(regions.count(), study.ages());
        for (int region = 0; region < regions.count(); region++) {
            double[][] population = counted.get(region);
            if (population == null ? study.base().sum(region) > 0 : !census.hasAges() || !census.hasSexes()) {
                throw earlier.invalid("file", Message.of("method.earlier-detail", regions.name(region)));
            }
            for (int sex = 0; population != null && sex < Sex.COUNT; sex++) {
                grid.setRow(region, sex, population[sex]);
            }
        }
        double[][][] before = AreaTree.sums(regions, grid.grouped(AreaTree.WIDTH));
        double[][][] after = AreaTree.sums(regions, study.base().grouped(AreaTree.WIDTH));
        tree = new AreaTree(regions, before, after, to - from, options.integer(CONSTANT_FROM));
        files = options.has(ParentFiles.KEY) ? new ParentFiles(options, study) : null;
        shares = byUrbanShare ? new UrbanShares(regions, before, from, after, to) : null;
    }

    public static SubnationalMethod cohortRatios(Options options, Study study) {
        return new CohortRatioMethod(options, study, false);
    }

    public static SubnationalMethod urbanShare(Options options, Study study) {
        return new CohortRatioMethod(options, study, true);
    }

    @Override
    public boolean needsRates() {
        return files == null;
    }

    @Override
    public Stepper fit(Paths paths, History history, FirstStep start, StepNotes notes) {
        return new AreaStepper(study, tree, files, shares, paths, start);
    }
}
