package org.vigente.store.database;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.AgroalPoolInterceptor;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.core.BadInputException;
import org.vigente.store.database.WatchedSockets.Session;
import org.vigente.store.database.WatchedSockets.Wait;

/**
 * Ends the connections that have gone silent, at both ends. A timeout could not tell one from a long statement or a
 * wait for a lock, so this asks PostgreSQL, over a new connection, whether the session is still at work.
 */
@Singleton
final class SilenceWatch implements AgroalPoolInterceptor {
    private static final Logger LOG = Logger.getLogger(SilenceWatch.class);
    private static final String PATIENCE = "vigente.database.patience";
    private static final int BEFORE_ANY_CONNECTION = 10;
    private static final int LOOKS_PER_PATIENCE = 6;

    /**
     * With these keep-alives, the sessions of a machine that has vanished give up their locks in a minute. Those of a
     * paused process do once no transaction could still be running.
     */
    private static final String INTRODUCE = """
            select pid, backend_start, set_config('tcp_keepalives_idle', '30', false),
                set_config('tcp_keepalives_interval', '10', false), set_config('tcp_keepalives_count', '3', false),
                set_config('idle_in_transaction_session_timeout', '30min', false)
            from pg_stat_get_activity(pg_backend_pid())""";

    private static final String AT_WORK = "wait_event_type is distinct from 'Client'";
    private static final String END = "pg_terminate_backend(pid)";

    private final Config config;
    private final ScheduledExecutorService looks = Executors.newSingleThreadScheduledExecutor(work -> {
        var thread = new Thread(work, "vigente-silence-watch");
        thread.setDaemon(true);
        return thread;
    });

    /** It takes two looks to condemn a wait, since an answer may be on its way at the first. */
    private List<Wait> doubted = List.of();

    SilenceWatch(Config config) {
        this.config = config;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A look logs its own failure.
    void start(
            @Observes @Priority(BEFORE_ANY_CONNECTION) StartupEvent unused,
            AgroalDataSource pool,
            VigenteConfig vigente) {
        Duration patience = vigente.silenceAllowed();
        if (patience.toSeconds() < 1) {
            throw BadInputException.of("server.patience-too-short", PATIENCE);
        }
        long every = patience.toMillis() / LOOKS_PER_PATIENCE;
        looks.scheduleWithFixedDelay(() -> look(patience, pool), every, every, TimeUnit.MILLISECONDS);
    }

    @PreDestroy
    void stop() {
        looks.shutdownNow();
    }

    @Override
    public void onConnectionCreate(Connection connection) {
        try (Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery(INTRODUCE)) {
            row.next();
            var session = new Session(row.getInt(1), row.getObject(2, OffsetDateTime.class));
            WatchedSockets.lastUsed().ifPresent(socket -> socket.session = session);
        } catch (SQLException e) {
            LOG.warnf("A new connection to the database could not name its session: %s", e.getMessage());
        }
    }

    private void look(Duration patience, AgroalDataSource pool) {
        try {
            List<Wait> waits = WatchedSockets.waitsLongerThan(patience);
            List<Wait> before = doubted;
            doubted = List.of();
            if (!waits.isEmpty() && endSilent(waits, before)) {
                // The idle ones went the same way, and each would cost a wait of its own.
                pool.flush(AgroalDataSource.FlushMode.IDLE);
            }
        } catch (SQLException | IOException | RuntimeException | VirtualMachineError failure) {
            LOG.warnf("The database would not say whether its sessions are at work: %s", failure.toString());
        }
    }

    private boolean endSilent(List<Wait> waits, List<Wait> doubtedBefore) throws SQLException, IOException {
        try (Connection witness = connect()) {
            List<Wait> silent = new ArrayList<>();
            for (Wait wait : waits) {
                if (!ask(witness, AT_WORK, wait.socket().session)) {
                    silent.add(wait);
                }
            }
            doubted = List.copyOf(silent);
            silent.retainAll(doubtedBefore);
            silent.retainAll(WatchedSockets.waitsLongerThan(Duration.ZERO));
            for (Wait wait : silent) {
                LOG.warn("A connection to the database has gone silent, and is being closed.");
                wait.socket().close();
                ask(witness, END, wait.socket().session);
            }
            return !silent.isEmpty();
        }
    }

    /** Null if the database is out of reach. A refusal, such as of one connection too many, proves nothing. */
    private @Nullable Connection connect() throws SQLException {
        var properties = new Properties();
        config.getOptionalValue("quarkus.datasource.username", String.class)
                .ifPresent(user -> properties.setProperty("user", user));
        config.getOptionalValue("quarkus.datasource.password", String.class)
                .ifPresent(password -> properties.setProperty("password", password));
        properties.setProperty("connectTimeout", "10");
        properties.setProperty("socketTimeout", "10");
        try {
            return DriverManager.getConnection(
                    config.getValue("quarkus.datasource.jdbc.url", String.class), properties);
        } catch (SQLException e) {
            if ("08001".equals(e.getSQLState()) || "08006".equals(e.getSQLState())) {
                return null;
            }
            throw e;
        }
    }

    /** False if the session is gone, or cannot be asked about. */
    private static boolean ask(@Nullable Connection witness, String question, @Nullable Session session)
            throws SQLException {
        if (witness == null || session == null) {
            return false;
        }
        try (PreparedStatement sql = witness.prepareStatement(
                "select " + question + " from pg_stat_get_activity(?) where backend_start = ?")) {
            sql.setInt(1, session.pid());
            sql.setObject(2, session.started());
            try (ResultSet row = sql.executeQuery()) {
                return row.next() && row.getBoolean(1);
            }
        }
    }
}
