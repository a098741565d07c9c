package org.vigente.store.imports;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.annotations.Immutable;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.Import;
import org.vigente.engine.observation.Kind;
import org.vigente.store.counts.CountBlocks;
import org.vigente.store.counts.EventCounts;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.database.Lock;
import org.vigente.store.database.Sql;

/** A stored import. Of the file it keeps the name and the digest alone. */
@Entity
@Immutable
@Table(schema = "archive", name = "import")
public class ImportRow extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public Long id;

    public String source;
    public String kind;
    public String digest;
    public String original;
    public String file;
    public Instant created;
    public boolean append;
    public boolean byRegistration;
    public byte[] coverage;
    public int lastRegistered;
    public String[] blocks;
    public String[] absorbed;

    /** Where the counter stood when the absorbed events were read. */
    public long[] offsets;

    /** A source's imports that are not withdrawn, in the order in which they apply. */
    public static List<ImportRow> of(SourceKey key) {
        return numbered(Sql.toArray(idsOf(key)));
    }

    public static List<Long> idsOf(SourceKey key) {
        return Sql.query(
                "select id from archive.import i where source = ? and kind = ? and not exists"
                        + " (select from archive.import_entry where import_id = i.id and action = 'withdraw') order by id",
                row -> row.getLong(1),
                key.source(),
                key.kind().label());
    }

    /** The digests of all the tables that a source has had, withdrawn or not. */
    public static Set<Digest> everHad(SourceKey key) {
        return Set.copyOf(Sql.query(
                "select digest from archive.import where source = ? and kind = ?",
                row -> new Digest(row.getString(1)),
                key.source(),
                key.kind().label()));
    }

    public static List<ImportRow> inOrder() {
        return list("order by id");
    }

    public static ImportRow numbered(long id) {
        return ImportRow.<ImportRow>findByIdOptional(id).orElseThrow();
    }

    /** Those of these imports that exist, in the same order. */
    public static List<ImportRow> numbered(long[] ids) {
        return Panache.getSession()
                .findMultiple(ImportRow.class, Arrays.stream(ids).boxed().toList())
                .stream()
                .filter(Objects::nonNull)
                .toList();
    }

    /** Covers the rows as they are stored. */
    public static Digest seal(List<ImportRow> rows) {
        Encoder out = Encoder.of("vigente.import-rows", 1);
        for (ImportRow row : rows) {
            out.integer(row.id).texts(List.of(row.source, row.kind, row.digest, row.original, row.file));
            out.integer(Sql.micros(row.created)).flag(row.append).flag(row.byRegistration);
            out.bytes(row.coverage).integer(row.lastRegistered);
            out.texts(List.of(row.blocks)).texts(List.of(row.absorbed)).integer(row.offsets.length);
            Arrays.stream(row.offsets).forEach(out::integer);
        }
        return out.toDigest();
    }

    /** Stores the table as its source's last import. The caller holds {@link Lock#IMPORTS}. */
    public static ImportRow store(String source, Import table, String file, Digest original, Instant now) {
        EventCounts.StandingCounts events = EventCounts.standing(new SourceKey(source, table.kind()));
        List<Block> absorbed = table.absorbing(events.blocks()).absorbed();
        CountBlocks.store(
                Stream.concat(table.blocks().stream(), absorbed.stream()).toList());
        var covered = new Encoder();
        table.coverage().writeTo(covered);
        var row = new ImportRow();
        row.source = source;
        row.kind = table.kind().label();
        row.digest = table.digest().hex();
        row.original = original.hex();
        row.file = file;
        row.created = now.truncatedTo(ChronoUnit.MICROS);
        row.append = table.append();
        row.byRegistration = table.byRegistration();
        row.coverage = covered.toBytes();
        row.lastRegistered = table.lastRegistered();
        row.blocks = digests(table.blocks());
        row.absorbed = digests(absorbed);
        row.offsets = Sql.toArray(events.offsets());
        row.persistAndFlush();
        return row;
    }

    public SourceKey key() {
        return new SourceKey(source, Kind.of(kind));
    }

    public Coverage covered() {
        return Coverage.readFrom(new Decoder(coverage));
    }

    /** The import with its cells. */
    public Import load() {
        return new Import(
                Kind.of(kind),
                append,
                byRegistration,
                covered(),
                lastRegistered,
                CountBlocks.load(List.of(blocks)),
                CountBlocks.load(List.of(absorbed)));
    }

    private static String[] digests(List<Block> blocks) {
        return blocks.stream().map(block -> block.digest().hex()).toArray(String[]::new);
    }
}
