package org.vigente.store.jobs;

import java.time.Duration;
import java.util.Collection;
import java.util.UUID;
import org.vigente.store.database.Sql;

/**
 * Shares studies and annexes among revisers. A lease runs by the database's clock, and lapses if the process that holds
 * it stops or stalls.
 */
public final class Leases {
    /** How often a holder should renew. */
    public static final Duration RENEW = Duration.ofSeconds(2);

    public static final String HOLDER = ProcessHandle.current().pid() + "/" + UUID.randomUUID();

    private static final String EXPIRY = "clock_timestamp() + interval '10 seconds'";

    private Leases() {}

    /** False while another holder has it. */
    public static boolean take(String work) {
        return Sql.update(
                        "insert into archive.study_lease as l values (?, ?, " + EXPIRY + ") on conflict (study)"
                                + " do update set holder = excluded.holder, expires = excluded.expires"
                                + " where l.holder = excluded.holder or l.expires < clock_timestamp()",
                        work,
                        HOLDER)
                == 1;
    }

    public static void renew(Collection<String> work) {
        Sql.update(
                "update archive.study_lease set expires = " + EXPIRY + " where holder = ? and study = any(?)",
                HOLDER,
                work);
    }

    public static void giveUp(String work) {
        Sql.update("delete from archive.study_lease where study = ? and holder = ?", work, HOLDER);
    }
}
