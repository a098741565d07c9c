package org.vigente.service.runs;

/**
 * For whom an engine is run.
 *
 * @param name the queue is shared fairly among names; the public has one between them
 */
public record Requester(String name, RequesterRank standing) {
    /** The work of the services that can wait, such as intervals. */
    public static final Requester BACKGROUND = new Requester("/background", RequesterRank.NEVER_REFUSED);

    /** The reviser or the recovery, which cannot go on without a dropped table. */
    public static final Requester REVISER = new Requester("/reviser", RequesterRank.NEVER_WAITS);

    /** The intervals of a small study, which take seconds. */
    public static final Requester BRIEF = new Requester("/brief", RequesterRank.NEVER_WAITS);

    /** What the queue may do to a request. */
    public enum RequesterRank {
        ORDINARY,
        NEVER_REFUSED,
        NEVER_WAITS
    }

    public static Requester named(String caller) {
        return new Requester(caller, RequesterRank.ORDINARY);
    }
}
