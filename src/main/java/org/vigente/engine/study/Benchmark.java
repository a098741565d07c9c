package org.vigente.engine.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.setting.SettingKey;

/**
 * Another census, which the estimates must match on its day.
 *
 * @param counted its tables as counted
 * @param matched what is matched of them: smoothed, and without any children that are left to the births
 * @param omission the factors that correct each cell for its stated omission
 */
public record Benchmark(
        LocalDate date,
        List<List<Group>> counted,
        List<List<Group>> matched,
        Grid omission,
        boolean matchOpenGroup,
        Digest digest) {

    private static final SettingKey FILE = SettingKey.table("benchmarks.file");
    private static final SettingKey FILES = SettingKey.table("benchmarks.files").list();
    static final SettingKey DATE = SettingKey.date("census.date").required();
    private static final SettingKey PUBLISHED = SettingKey.date("benchmarks.published");
    private static final SettingKey MATCH_OPEN_GROUP =
            SettingKey.flag("benchmarks.match-open-group").orElse(true);
    static final SettingKey CHILDREN =
            SettingKey.integer("census.children-from-births", 0, 20).orElse(0);
    static final SettingKey KEY = SettingKey.section(
                    "benchmarks",
                    FILE,
                    FILES,
                    DATE,
                    Omission.KEY,
                    PUBLISHED,
                    MATCH_OPEN_GROUP,
                    Heaping.KEY,
                    Smoothing.KEY,
                    CHILDREN)
            .list();

    static Benchmark of(Options options, Regions regions, int openAge) {
        LocalDate date = options.date(DATE);
        if (options.has(PUBLISHED) && options.date(PUBLISHED).isBefore(date)) {
            throw options.invalid("published", Message.of("settings.published-too-soon", date));
        }

        List<List<Group>> counted = tables(options).stream()
                .map(table -> new CensusTable(table, date, regions).groups(openAge))
                .toList();
        Optional<Smoothing> smoothing = Smoothing.of(options);
        int children = children(options, openAge);
        return new Benchmark(
                date,
                counted,
                tables(options).stream()
                        .map(table -> new CensusTable(table, date, regions)
                                .unheaped(options)
                                .groups(openAge))
                        .map(table ->
                                smoothing.map(one -> one.applyToTable(table)).orElse(table))
                        .map(table -> table.stream()
                                .filter(group -> group.toAge() > children)
                                .toList())
                        .toList(),
                Omission.factors(options, regions, openAge),
                options.flag(MATCH_OPEN_GROUP),
                options.digest());
    }

    /** The age below which a census's children give way to the survivors of registered births. */
    public static int children(Options census, int openAge) {
        return census.integer(CHILDREN.upTo(openAge - 1));
    }

    /** Its tables corrected for omission, each group by the mean factor of the given population within it. */
    public List<List<Group>> corrected(Grid population) {
        Grid raised = population.times(omission);
        return matched.stream()
                .map(table -> table.stream()
                        .map(group -> {
                            double size = group.sumIn(population);
                            return size > 0 ? group.withAmount(group.amount() * (group.sumIn(raised) / size)) : group;
                        })
                        .toList())
                .toList();
    }

    /** The tables that a census names, under file or files. */
    public static List<DataTable> tables(Options options) {
        List<DataTable> tables = new ArrayList<>();
        if (options.has(FILE) || !options.has(FILES)) {
            tables.add(options.table(FILE));
        }
        options.items(FILES).forEach(item -> tables.add(item.table(FILES)));
        return tables;
    }
}
