package org.vigente.store.studies;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.vigente.store.database.Sql;

/**
 * How far a study's inputs have got. Within an edition each number only rises, so equal numbers mean equal inputs.
 *
 * @param imports how many imports its sources have had, and how many withdrawals
 * @param changes how often its sources' events have changed their counts
 * @param checksAsked how often someone has asked for it to be checked at once
 */
public record StudyInputs(
        String study, int edition, long imports, long changes, long checksAsked, Duration reviseEvery) {
    private static final String SELECT = """
            select s.name, s.edition,
                (select count(*) + count(w.import_id)
                 from archive.study_source u join archive.import i using (source, kind)
                 left join archive.import_entry w on w.import_id = i.id and w.action = 'withdraw'
                 where u.study = s.name),
                (select coalesce(sum(changes), 0) from archive.study_source u join archive.source_total t using (source)
                 where u.study = s.name and t.kind in (u.kind, '')),
                s.checks_asked, s.revise_every_millis
            from archive.study s
            """;

    /** Of the studies that are not retired. */
    public static List<StudyInputs> all() {
        return Sql.query(SELECT + "where not s.retired order by s.name", StudyInputs::read);
    }

    public static StudyInputs of(String study) {
        return Sql.query(SELECT + "where s.name = ?", StudyInputs::read, study).get(0);
    }

    private static StudyInputs read(ResultSet row) throws SQLException {
        return new StudyInputs(
                row.getString(1),
                row.getInt(2),
                row.getLong(3),
                row.getLong(4),
                row.getLong(5),
                Duration.ofMillis(row.getLong(6)));
    }
}
