package org.vigente.archive;

import java.util.Collection;

/** Shares the studies among revisers. A lease runs by the database's clock, and lapses if its holder stops or stalls. */
public final class Leases {
    private static final String EXPIRY = "clock_timestamp() + interval '10 seconds'";

    private Leases() {}

    /** False while another holder is at work on the study. */
    public static boolean take(String study, String holder) {
        return Sql.update(
                        "insert into archive.study_lease as l values (?, ?, " + EXPIRY + ") on conflict (study)"
                                + " do update set holder = excluded.holder, expires = excluded.expires"
                                + " where l.holder = excluded.holder or l.expires < clock_timestamp()",
                        study,
                        holder)
                == 1;
    }

    public static void renew(Collection<String> studies, String holder) {
        Sql.update(
                "update archive.study_lease set expires = " + EXPIRY + " where holder = ? and study = any(?)",
                holder,
                studies);
    }

    public static void giveUp(String study, String holder) {
        Sql.update("delete from archive.study_lease where study = ? and holder = ?", study, holder);
    }
}
