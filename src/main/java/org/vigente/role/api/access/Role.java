package org.vigente.role.api.access;

import java.util.Locale;

/** What a caller may do. Roles do not include one another, but the administrator has them all. */
public enum Role {
    /** Anyone, with or without a token. Of a study it sees what is released, and only if the study is public. */
    PUBLIC,
    /** Sends events and imports tables, for the sources named in its grant. */
    SENDER,
    /** Reads every version, stores studies and imports tables. */
    ANALYST,
    /** Reads every version, releases and withdraws. */
    RELEASER,
    /** Reads every version and all that proves it, and changes nothing. */
    AUDITOR,
    ADMIN;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
