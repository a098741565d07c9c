package org.vigente.store.database;

/** Locks that all processes share. Each is held until the transaction ends. */
public enum Lock {
    /** Puts imports and editions in one order. */
    IMPORTS(1),
    /** Lets one relay publish at a time. */
    OUTBOX(2),
    /** Keeps a result block from being dropped while a result that shares it is stored or released. */
    RESULTS(30),
    /** Puts the entries of the log in one order, with no gap. */
    LOG(20),
    /** Lets one process at a time give the application its rights. */
    GRANTS(21);

    private static final int NAMESPACE = 0x56494745;

    private final int key;

    Lock(int key) {
        this.key = key;
    }

    public void acquire() {
        Sql.query(statement(), row -> true);
    }

    /** For a connection outside the services. */
    public String statement() {
        return "select pg_advisory_xact_lock(" + NAMESPACE + ", " + key + ")";
    }

    /** Many may share a lock, while none has acquired it. */
    public void share() {
        Sql.query("select pg_advisory_xact_lock_shared(?, ?)", row -> true, NAMESPACE, key);
    }

    public boolean tryAcquire() {
        return Sql.query("select pg_try_advisory_xact_lock(?, ?)", row -> row.getBoolean(1), NAMESPACE, key)
                .get(0);
    }
}
