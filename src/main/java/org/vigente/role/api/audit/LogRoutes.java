package org.vigente.role.api.audit;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Between;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.http.QueryValues;
import org.vigente.service.audit.log.Checkpoint;
import org.vigente.service.audit.log.Notary;
import org.vigente.service.workers.Causes;
import org.vigente.store.database.Transactions;
import org.vigente.store.merkle.MerkleLog;
import org.vigente.store.merkle.MerkleTree;

/** Serves the log: its checkpoint and key, its entries, and proofs. */
@Path(Links.API + "/log")
@Produces(MediaType.APPLICATION_JSON)
public class LogRoutes {
    private static final String TEXT = MediaType.TEXT_PLAIN + ";charset=UTF-8";

    private final Notary notary;

    /** A leaf of the log, with its hash. */
    public record LogEntryView(long position, String kind, String study, int version, String leaf, byte[] entry) {}

    /** The hashes that lead to the root of the log's first {@code size} entries. */
    public record Proof(long size, List<String> hashes) {}

    LogRoutes(Notary notary) {
        this.notary = notary;
    }

    static Checkpoint latest(Notary notary) {
        Notary.NotaryState state = notary.sign();
        return state.latest()
                .orElseThrow(() -> Problem.exception(
                        409, Message.of("api.log-unsigned", Objects.requireNonNullElse(state.trouble(), ""))))
                .checkpoint();
    }

    @GET
    @Path("checkpoint")
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Produces(TEXT)
    @Operation(summary = "The latest signed checkpoint, in the form of C2SP's tlog-checkpoint.")
    public String checkpoint() {
        return latest(notary).note();
    }

    @GET
    @Path("key")
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Produces(TEXT)
    @Operation(summary = "The public key that signs checkpoints, as a signed note's verifier key.")
    public String key() {
        return notary.verifier() + "\n";
    }

    @GET
    @Path("entries")
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "The log's entries from a position on.")
    public List<LogEntryView> entries(
            @QueryParam("from") @DefaultValue("0") long first,
            @QueryParam("limit") @DefaultValue("1000") @Between(least = 1, most = 10_000) int most) {

        return Transactions.call(() -> MerkleLog.from(first, most)).stream()
                .map(row -> new LogEntryView(
                        row.position(),
                        row.kind(),
                        row.study(),
                        row.number(),
                        row.leaf().hex(),
                        row.entry()))
                .toList();
    }

    @GET
    @Path("inclusion")
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "The proof that the entry at a position is in the log of a size, by default the latest.")
    public Proof inclusion(
            @QueryParam("position") @DefaultValue("") String position, @QueryParam("size") @Nullable String size) {
        long leaves = sizeOf(size);
        long at = QueryValues.number("position", position, 0, leaves - 1);
        return prove(leaves, tree -> tree.inclusion(at, leaves));
    }

    @GET
    @Path("consistency")
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "The proof that the log of one size is the start of that of another, by default the latest.")
    public Proof consistency(
            @QueryParam("from") @DefaultValue("") String from, @QueryParam("size") @Nullable String size) {
        long leaves = sizeOf(size);
        long older = QueryValues.number("from", from, 0, leaves);
        return prove(leaves, tree -> tree.consistency(older, leaves));
    }

    private long sizeOf(@Nullable String size) {
        long signed = latest(notary).size();
        return size == null ? signed : QueryValues.number("size", size, 0, signed);
    }

    private static Proof prove(long size, Function<MerkleTree, List<Digest>> path) {
        try {
            List<Digest> hashes = Transactions.read(() -> path.apply(MerkleLog.tree()));
            return new Proof(size, hashes.stream().map(Digest::hex).toList());
        } catch (IllegalStateException damage) {
            throw Problem.exception(409, Message.of("api.no-proof", Causes.worded(damage)));
        }
    }
}
