package org.vigente.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.vigente.demography.Grid;
import org.vigente.demography.Group;
import org.vigente.observation.Digest;

/**
 * Another census, which the estimates must match on its day.
 *
 * @param counted its tables as counted
 * @param omission the factors that correct each cell for its stated omission
 */
public record Benchmark(
        LocalDate date, List<List<Group>> counted, Grid omission, boolean matchOpenGroup, Digest digest) {

    static Benchmark of(Options options, Regions regions, int openAge) {
        options.allow("file", "files", "date", "omission", "published", "match-open-group");
        LocalDate date = options.date("date");
        if (options.has("published") && options.date("published").isBefore(date)) {
            throw options.invalid("published", "a census cannot be published before its date, " + date + ".");
        }
        List<DataTable> tables = new ArrayList<>();
        if (options.has("file") || !options.has("files")) {
            tables.add(options.table("file"));
        }
        options.items("files").forEach(item -> tables.add(item.table("files")));
        return new Benchmark(
                date,
                tables.stream()
                        .map(table -> new CensusTable(table, date.getYear(), regions).groups(openAge))
                        .toList(),
                Omission.factors(options, regions, openAge),
                options.flag("match-open-group", true),
                options.digest());
    }

    /** Its tables corrected for omission, each group by the mean factor of the given population within it. */
    public List<List<Group>> corrected(Grid population) {
        Grid raised = population.times(omission);
        return counted.stream()
                .map(table -> table.stream()
                        .map(group -> {
                            double size = group.sumIn(population);
                            return size > 0 ? group.withAmount(group.amount() * (group.sumIn(raised) / size)) : group;
                        })
                        .toList())
                .toList();
    }
}
