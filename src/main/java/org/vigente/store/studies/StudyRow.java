package org.vigente.store.studies;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.study.Study;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.database.RestartGuard;
import org.vigente.store.database.Sql;

/** A study, with the number of its current edition. Revisers lock this row to number its versions. */
@Entity
@Table(schema = "archive", name = "study")
public class StudyRow extends PanacheEntityBase {
    @Id
    public String name;

    public int edition;
    public long reviseEveryMillis;

    /** Rises each time someone asks for the study to be checked at once. */
    public long checksAsked;

    public static Optional<StudyRow> named(String name) {
        return findByIdOptional(name);
    }

    /** Holds the study's row until the transaction ends. */
    public static void lock(String name) {
        Sql.query("select 1 from archive.study where name = ? for no key update", row -> true, name);
    }

    public static List<String> names() {
        return Sql.query("select name from archive.study order by name", row -> row.getString(1));
    }

    /** The sources that the study's current edition reads. */
    public static List<SourceKey> sourcesOf(String study) {
        return Sql.query(
                "select source, kind from archive.study_source where study = ? order by source, kind",
                row -> new SourceKey(row.getString(1), Kind.of(row.getString(2))),
                study);
    }

    /** A retired study is neither revised nor listed. */
    public static boolean isRetired(String name) {
        return !Sql.query("select 1 from archive.study where name = ? and retired", row -> true, name)
                .isEmpty();
    }

    /** Returns whether it was in use. */
    public static boolean retire(String name) {
        return Sql.update("update archive.study set retired = true where name = ? and not retired", name) == 1;
    }

    /** Returns whether it was retired. The check that this asks for takes up its releases again. */
    public static boolean bringBack(String name) {
        return Sql.update(
                        "update archive.study set retired = false, checks_asked = checks_asked + 1 where name = ? and retired",
                        name)
                == 1;
    }

    /** The names of the studies that read a source, and are not retired. */
    public static List<String> reading(SourceKey key) {
        return Sql.query(
                "select study from archive.study_source join archive.study on name = study"
                        + " where source = ? and kind = ? and not retired order by study",
                row -> row.getString(1),
                key.source(),
                key.kind().label());
    }

    /** Returns the number that the study's status will reach once a check begun after this has ended. */
    public static long askForCheck(String study) {
        return Sql.query(
                        "update archive.study set checks_asked = checks_asked + 1 where name = ? returning checks_asked",
                        row -> row.getLong(1),
                        study)
                .get(0);
    }

    /** Makes this the study's current edition, unless it already is. Returns whether it was new. */
    public static boolean storeEdition(
            Study study, String text, String actor, String reason, int lastLostEdition, Instant now) {
        RestartGuard.requireOpen();
        lock(study.name());
        StudyRow row = named(study.name()).orElseGet(StudyRow::new);
        String digest = study.definition().digest().hex();
        if (row.edition > 0 && EditionRow.digestOf(study.name(), row.edition).equals(digest)) {
            return false;
        }
        row.name = study.name();
        row.edition = Math.max(row.edition, lastLostEdition) + 1;
        row.reviseEveryMillis = study.reviseEvery().toMillis();
        row.persistAndFlush();
        var edition = new EditionRow();
        edition.study = row.name;
        edition.number = row.edition;
        edition.digest = digest;
        edition.created = now;
        edition.definition = study.definition().encode();
        edition.source = text.getBytes(StandardCharsets.UTF_8);
        edition.actor = actor;
        edition.reason = reason;
        edition.persistAndFlush();
        Sql.update("delete from archive.study_source where study = ?", row.name);
        Sql.batch(
                "insert into archive.study_source values (?, ?, ?) on conflict do nothing",
                study.sources(),
                use -> Sql.row(study.name(), use.source(), use.kind().label()));
        return true;
    }
}
