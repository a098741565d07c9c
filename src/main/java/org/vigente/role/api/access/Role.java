package org.vigente.role.api.access;

import java.util.List;

/** What a caller may do, by the names that {@code @RolesAllowed} takes. Only the administrator's includes another. */
public final class Role {
    /** Sends events and imports tables, for the sources named in its grant. */
    public static final String SENDER = "sender";
    /** Reads every version, stores studies and imports tables. */
    public static final String ANALYST = "analyst";
    /** Reads every version, releases and withdraws. */
    public static final String RELEASER = "releaser";
    /** Reads every version and all that proves it, and changes nothing. */
    public static final String AUDITOR = "auditor";

    public static final String ADMIN = "admin";

    static final List<String> ALL = List.of(SENDER, ANALYST, RELEASER, AUDITOR, ADMIN);

    private Role() {}
}
