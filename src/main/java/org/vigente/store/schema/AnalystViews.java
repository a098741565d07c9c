package org.vigente.store.schema;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.migration.Context;
import org.flywaydb.core.api.migration.JavaMigration;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableColumn;

/**
 * The SQL views: one for each table of the catalogue, and the list of versions. Flyway runs this again whenever their
 * text changes. They are replaced in place, so grants and analysts' own views survive; a column can only be added last.
 */
public final class AnalystViews implements JavaMigration {
    private static final String ANNEX_DIGEST = "(select digest from archive.annex where version_id = v.id)";
    private static final String VERSIONS = """
            create or replace view versions as
            select study, number as version, parent, created, edition, edition_digest, snapshot_digest, engine_version,
                result_digest, warnings, number = (select max(number) from archive.version where study = v.study) as latest,
                (select digest from archive.annex where version_id = v.id) as annex_digest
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
     * The year is unnested first and alone, so that a filter on it discards blocks before their figures are read. The
     * other dimensions are then unnested side by side, which keeps the planner's estimates low enough that it does not
     * stop to compile the query. Each "offset 0" keeps it from merging a subquery, and fetching the figures for every row.
     */
    private static String view(ResultTable table) {
        List<String> dimensions = table.dimensions();
        int count = dimensions.size();
        int outer = table.has(Dimension.YEAR) ? table.axis(Dimension.YEAR) : 0;
        var columns = new StringJoiner(", ");
        var names = new StringJoiner(", ");
        for (int axis = 0; axis < count; axis++) {
            if (axis != outer) {
                columns.add(repeated(labels("f", axis), product(axis + 1, count, outer), product(0, axis, outer)));
                names.add("d" + axis);
            }
        }
        String run = product(outer + 1, count, outer);
        String position =
                "((u.n - 1) / %1$s * f.sizes[%2$s] + o.n - 1) * %1$s + (u.n - 1) %% %1$s".formatted(run, outer + 1);
        var inner = new StringJoiner(", ");
        var printed = new StringJoiner(", ");
        for (TableColumn column : table.columns()) {
            String name = '"' + column.label() + '"';
            int axis = column instanceof Dimension dimension ? table.axis(dimension) : -1;
            String value = column.type() == TableColumn.Type.INTEGER ? "nullif(d" + axis + ", '')::int" : "d" + axis;
            if (column instanceof Measure measure) {
                value = "f.figures[%s * %s + %s + 1]"
                        .formatted(table.position(measure), product(0, count, -1), position);
                value = measure.mayBeMissing() ? "nullif(" + value + ", 'NaN')" : value;
            }
            (axis == outer ? printed : inner).add(value + " as " + name);
            if (axis != outer) {
                printed.add("cells." + name);
            }
        }
        String digest = table.isInAnnex() ? ANNEX_DIGEST : "v.result_digest";
        return """
                create or replace view "%1$s" as
                select v.study, v.number as version, %2$s
                from archive.version v,
                    lateral (select b.* from archive.result r, unnest(r.blocks) listed(digest),
                                 lateral (select * from archive.result_block
                                          where digest = listed.digest and table_name = '%1$s' offset 0) b
                             where r.digest = %8$s offset 0) b,
                    unnest(%3$s) with ordinality o(d%4$s, n),
                    lateral (select %5$s
                             from (select b.sizes, b.labels[:] as labels, b.figures[:] as figures offset 0) f,
                                 unnest(%6$s) with ordinality u(%7$s, n)
                             offset 0) cells""".formatted(table.label(), printed, labels("b", outer), outer, inner, columns, names, digest);
    }

    /** One dimension's part of a block's labels. */
    private static String labels(String block, int axis) {
        var start = new StringBuilder("0");
        for (int earlier = 1; earlier <= axis; earlier++) {
            start.append(" + ").append(block).append(".sizes[").append(earlier).append(']');
        }
        return "%1$s.labels[%2$s + 1 : %2$s + %1$s.sizes[%3$s]]".formatted(block, start, axis + 1);
    }

    /** An array in which each label stands {@code each} times in a row, and all of that {@code times} times. */
    private static String repeated(String labels, String each, String times) {
        return ("array(select unnest(array_fill(label, array[%s]))"
                        + " from (select unnest(%s) as label from unnest(array_fill(0, array[%s]))) labels)")
                .formatted(each, labels, times);
    }

    /** The number of combinations of the dimensions in a range, leaving one out. */
    private static String product(int from, int to, int without) {
        var product = new StringJoiner(" * ", "(", ")").setEmptyValue("1");
        for (int axis = from; axis < to; axis++) {
            if (axis != without) {
                product.add("f.sizes[" + (axis + 1) + "]");
            }
        }
        return product.toString();
    }
}
