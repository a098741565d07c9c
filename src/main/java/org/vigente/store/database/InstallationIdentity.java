package org.vigente.store.database;

import java.time.Instant;
import java.util.Objects;
import java.util.Optional;

/** What ties this database to its keys and topics. The first value ever given for a name stays. */
public final class InstallationIdentity {
    /** The record key's fingerprint. */
    public static final String RECORD_KEY = "record-key";

    /** The public key that signs the log. */
    public static final String LOG_KEY = "log-key";

    private InstallationIdentity() {}

    public static Optional<String> get(String name) {
        return Sql.query("select value from archive.installation where name = ?", row -> row.getString(1), name)
                .stream()
                .findFirst();
    }

    /** Stores the value if the name has none, and says whether it is the one stored. */
    public static boolean claim(String name, String value) {
        Sql.update("insert into archive.installation values (?, ?) on conflict do nothing", name, value);
        return get(name).filter(value::equals).isPresent();
    }

    /** Differs after a restart or a failover, either of which may have brought an older database. */
    public static Instant serverStart() {
        return Sql.query("select pg_postmaster_start_time()", row -> Objects.requireNonNull(Sql.instant(row, 1)))
                .get(0);
    }

    /** Whether intake hashes with the key that has this fingerprint. */
    public static boolean isTheRecordKey(String fingerprint) {
        return get(RECORD_KEY).stream().allMatch(fingerprint::equals);
    }
}
