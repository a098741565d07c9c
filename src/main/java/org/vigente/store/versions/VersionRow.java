package org.vigente.store.versions;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.vintage.RevisionTriangle.Vintage;
import org.vigente.engine.Outcome;
import org.vigente.engine.result.Warning;
import org.vigente.formats.json.Json;
import org.vigente.messaging.VersionMessage;
import org.vigente.store.database.Sql;
import org.vigente.store.merkle.MerkleLog;

/** A version and its lineage. */
@Entity
@Immutable
@Table(schema = "archive", name = "version")
public class VersionRow extends PanacheEntityBase {
    private static final ObjectMapper JSON = Json.MAPPER;

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public Long id;

    public String study;
    public int number;
    public @Nullable Integer parent;
    public Instant created;
    public int edition;
    public String editionDigest;
    public String snapshotDigest;

    /** Where the counter stood in each partition of the ledger when the snapshot was cut. */
    public long[] offsets;

    /** The ids of the imports in the snapshot. */
    public long[] imports;

    public String engineVersion;
    public String resultDigest;

    @ColumnTransformer(write = "cast(? as json)")
    public String warnings;

    @ColumnTransformer(write = "cast(? as json)")
    public String headline;

    public int steps;
    public int stepsReused;
    public long millis;

    public static Optional<VersionRow> latest(String study) {
        return find("study = ?1 order by number desc", study).firstResultOptional();
    }

    public static Optional<VersionRow> latestAt(String study, Instant time) {
        return find("study = ?1 and created <= ?2 order by number desc", study, time)
                .firstResultOptional();
    }

    /** The latest version whose tables, or whose intervals, are this result. */
    public static VersionRow withResult(String digest) {
        return findById(Sql.query("select max(id) from archive.versions_with(?)", row -> row.getLong(1), digest)
                .get(0));
    }

    /** The versions in a range, ends included, that another engine made than made their parents. */
    public static Set<Integer> changesOfMethod(String study, int first, int last) {
        return Set.copyOf(Sql.query("""
                select v.number from archive.version v join archive.version p on p.study = v.study and p.number = v.parent
                where v.study = ? and v.number between ? and ? and v.engine_version <> p.engine_version""", row -> row.getInt(1), study, first, last));
    }

    public boolean changesMethod() {
        return !changesOfMethod(study, number, number).isEmpty();
    }

    /** Every version's number and time, in order. */
    public static List<Vintage> vintages(String study) {
        return Sql.query(
                "select number, created from archive.version where study = ? order by number",
                row -> new Vintage(row.getInt(1), Objects.requireNonNull(Sql.instant(row, 2))),
                study);
    }

    public static Optional<VersionRow> numbered(String study, int number) {
        return find("study = ?1 and number = ?2", study, number).firstResultOptional();
    }

    /** At most {@code limit} versions that follow a number, in order. */
    public static List<VersionRow> after(String study, int number, int limit) {
        return find("study = ?1 and number > ?2 order by number", study, number)
                .range(0, limit - 1)
                .list();
    }

    public static List<Integer> numbers(String study) {
        return Sql.query("select number from archive.version where study = ?", row -> row.getInt(1), study);
    }

    /** Of each edition, the first version that had counted the ledger past an offset, in order. */
    public static List<VersionRow> firstPast(String study, int partition, long offset) {
        return Sql.query(
                        "select min(number) from archive.version where study = ? and offsets[? + 1] > ?"
                                + " group by edition order by 1",
                        row -> row.getInt(1),
                        study,
                        partition,
                        offset)
                .stream()
                .flatMap(number -> numbered(study, number).stream())
                .toList();
    }

    public void describe(List<Warning> itsWarnings, List<VersionMessage.HeadlineFigure> itsHeadline) {
        warnings = StoredWarnings.write(itsWarnings);
        headline = JSON.valueToTree(itsHeadline).toString();
    }

    public List<Warning> warningList() {
        return StoredWarnings.read(warnings);
    }

    public List<VersionMessage.HeadlineFigure> headlineFigures() {
        return parse(headline, VersionMessage.HeadlineFigure[].class);
    }

    /** Stores this version with the steps of the run that made it, and logs it. */
    public void store(List<Outcome.LineageStep> run) {
        var reused = new boolean[run.size()];
        for (int i = 0; i < reused.length; i++) {
            reused[i] = run.get(i).reused();
        }
        steps = run.size();
        stepsReused = (int) run.stream().filter(Outcome.LineageStep::reused).count();
        persistAndFlush();
        Sql.update(
                "insert into archive.version_steps values (?, ?, ?)",
                id,
                run.stream().map(Outcome.LineageStep::name).toList(),
                reused);
        MerkleLog.append(VersionEntry.KIND, study, number, VersionEntry.of(this).content());
    }

    public List<Outcome.LineageStep> loadSteps() {
        return Sql.query(
                "select s.name, s.was from archive.version_steps, unnest(names, reused) with ordinality s(name, was, n)"
                        + " where version_id = ? order by s.n",
                row -> new Outcome.LineageStep(row.getString(1), row.getBoolean(2)),
                id);
    }

    private static <T> List<T> parse(String json, Class<T[]> type) {
        try {
            return List.of(JSON.readValue(json, type));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
