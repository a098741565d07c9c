package org.vigente.archive;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.migration.Context;
import org.flywaydb.core.api.migration.JavaMigration;
import org.jspecify.annotations.Nullable;
import org.vigente.revision.result.ResultTable;
import org.vigente.revision.result.ResultTable.Column;

/**
 * The SQL views: one for each table of the catalogue, and the list of versions. Flyway runs this again whenever their
 * text changes. They are replaced in place, so grants and analysts' own views survive; a column can only be added last.
 */
public final class AnalystViews implements JavaMigration {
    private static final String VERSIONS = """
            create or replace view versions as
            select study, number as version, parent, created, edition, edition_digest, snapshot_digest, engine_version,
                result_digest, warnings, number = (select max(number) from archive.version where study = v.study) as latest
            from archive.version v""";

    @Override
    public @Nullable MigrationVersion getVersion() {
        return null;
    }

    @Override
    public String getDescription() {
        return "analyst views";
    }

    @Override
    public Integer getChecksum() {
        return statements().hashCode();
    }

    @Override
    public boolean canExecuteInTransaction() {
        return true;
    }

    @Override
    public void migrate(Context context) throws SQLException {
        try (Statement statement = context.getConnection().createStatement()) {
            for (String sql : statements()) {
                statement.execute(sql);
            }
        }
    }

    private static List<String> statements() {
        List<String> statements = new ArrayList<>(List.of(VERSIONS));
        for (ResultTable table : ResultTable.values()) {
            statements.add(view(table));
        }
        return statements;
    }

    /**
     * The year is unnested first and alone, so that a filter on it discards blocks before their figures are read. Each
     * "offset 0" keeps the planner from merging a subquery: the figures are then fetched once, not for every row.
     */
    private static String view(ResultTable table) {
        List<String> dimensions = table.dimensions();
        int outer = Math.max(0, dimensions.indexOf("year"));
        var axes = new StringBuilder();
        String position = "0";
        var rows = new StringJoiner(" * ");
        for (int axis = 0; axis < dimensions.size(); axis++) {
            position = "(%s) * f.sizes[%s] + d%s.n - 1".formatted(position, axis + 1, axis);
            rows.add("f.sizes[" + (axis + 1) + "]");
            if (axis != outer) {
                axes.append(", ").append(axis("f", axis));
            }
        }
        var inner = new StringJoiner(", ");
        var printed = new StringJoiner(", ");
        for (Column column : table.columns()) {
            String name = '"' + column.name() + '"';
            int axis = dimensions.indexOf(column.name());
            String value = column.type() == ResultTable.Type.FIGURE
                    ? "f.figures[%s * %s + %s + 1]".formatted(table.figures().indexOf(column.name()), rows, position)
                    : (column.type() == ResultTable.Type.INTEGER ? "nullif(d%s.label, '')::int" : "d%s.label")
                            .formatted(axis);
            if (axis == outer) {
                printed.add(value + " as " + name);
            } else {
                inner.add(value + " as " + name);
                printed.add("cells." + name);
            }
        }
        return """
                create or replace view "%1$s" as
                select v.study, v.number as version, %2$s
                from archive.version v,
                    lateral (select b.* from archive.result r, unnest(r.blocks) listed(digest),
                                 lateral (select * from archive.result_block
                                          where digest = listed.digest and table_name = '%1$s' offset 0) b
                             where r.digest = v.result_digest offset 0) b,
                    %3$s,
                    lateral (select %4$s
                             from (select b.sizes, b.labels[:] as labels, b.figures[:] as figures offset 0) f%5$s
                             offset 0) cells""".formatted(table.label(), printed, axis("b", outer), inner, axes);
    }

    private static String axis(String block, int axis) {
        var start = new StringBuilder("0");
        for (int earlier = 1; earlier <= axis; earlier++) {
            start.append(" + ").append(block).append(".sizes[").append(earlier).append(']');
        }
        return "unnest(%1$s.labels[%2$s + 1 : %2$s + %1$s.sizes[%3$s]]) with ordinality d%4$s(label, n)"
                .formatted(block, start, axis + 1, axis);
    }
}
