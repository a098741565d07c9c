package org.vigente.store.studies;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.store.database.DamageException;
import org.vigente.store.database.Sql;

/** One edition of a study: its settings with the tables they name. */
@Entity
@Immutable
@Table(schema = "archive", name = "edition")
public class EditionRow extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public Long id;

    public String study;
    public int number;
    public String digest;
    public Instant created;
    public byte[] definition;

    /** The study file as written, in UTF-8; null if 0.1.0 stored it. No result or seal depends on it. */
    public byte @Nullable [] source;

    /** Who stored it and why, where that is known. No result or seal depends on them either. */
    public String actor;

    public String reason;

    /** An edition without its settings. */
    public record EditionOutline(int number, Instant created, String actor, String reason) {}

    /** Oldest first. */
    public static List<EditionOutline> outlines(String study) {
        return Sql.query(
                "select number, created, actor, reason from archive.edition where study = ? order by number",
                row -> new EditionOutline(
                        row.getInt(1), Objects.requireNonNull(Sql.instant(row, 2)), row.getString(3), row.getString(4)),
                study);
    }

    public static StudyDefinition definitionOf(String study, int number) {
        EditionRow row = find("study = ?1 and number = ?2", study, number).singleResult();
        return StudyDefinition.decode(row.definition);
    }

    public static Optional<EditionRow> numbered(String study, int number) {
        return find("study = ?1 and number = ?2", study, number).firstResultOptional();
    }

    public static List<Integer> numbers(String study) {
        return Sql.query(
                "select number from archive.edition where study = ? order by number", row -> row.getInt(1), study);
    }

    /** Covers the row as it is stored. */
    public static Digest seal(String study, int number) {
        return Sql.query(
                        "select digest, created, sha256(definition) from archive.edition where study = ? and number = ?",
                        row -> seal(
                                row.getString(1),
                                Objects.requireNonNull(Sql.instant(row, 2)),
                                Digest.fromBytes(row.getBytes(3))),
                        study,
                        number)
                .stream()
                .findFirst()
                .orElseThrow(() -> DamageException.of("damage.its-edition"));
    }

    public static Digest seal(String digest, Instant created, Digest ofDefinition) {
        return Encoder.of("vigente.edition-row", 1)
                .text(digest)
                .integer(Sql.micros(created))
                .digest(ofDefinition)
                .toDigest();
    }

    public static String digestOf(String study, int number) {
        return Sql.query(
                        "select digest from archive.edition where study = ? and number = ?",
                        row -> row.getString(1),
                        study,
                        number)
                .get(0);
    }
}
