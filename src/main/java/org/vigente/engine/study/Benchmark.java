package org.vigente.engine.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vigente.engine.core.Digest;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;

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

    private static final String CHILDREN = "children-from-births";
    private static final int OLDEST_CHILD = 20;

    static Benchmark of(Options options, Regions regions, int openAge) {
        options.allow(
                "file",
                "files",
                "date",
                "omission",
                "published",
                "match-open-group",
                Heaping.KEY,
                Smoothing.KEY,
                CHILDREN);
        LocalDate date = options.date("date");
        if (options.has("published") && options.date("published").isBefore(date)) {
            throw options.invalid("published", "a census cannot be published before its date, " + date + ".");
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
                options.flag("match-open-group", true),
                options.digest());
    }

    /** The age below which a census's children give way to the survivors of registered births. */
    public static int children(Options census, int openAge) {
        return census.integer(CHILDREN, 0, Math.min(OLDEST_CHILD, openAge - 1), 0);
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
        if (options.has("file") || !options.has("files")) {
            tables.add(options.table("file"));
        }
        options.items("files").forEach(item -> tables.add(item.table("files")));
        return tables;
    }
}
