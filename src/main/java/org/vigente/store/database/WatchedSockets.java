package org.vigente.store.database;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.SocketFactory;
import org.jspecify.annotations.Nullable;

/** Makes the JDBC driver's sockets, and knows which of them keep a thread waiting. The driver finds it by name. */
public final class WatchedSockets extends SocketFactory {
    /** A large write goes in pieces, so that one which is slow is not taken for one that stands still. */
    private static final int PIECE_BYTES = 64 * 1024;

    private static final Set<Wait> WAITS = ConcurrentHashMap.newKeySet();
    private static final ThreadLocal<Watched> LAST_USED = new ThreadLocal<>();

    /** PostgreSQL's end of a connection. The time tells it from a later one with the same process id. */
    record Session(int pid, OffsetDateTime started) {}

    /** One read or write that has yet to return. */
    record Wait(Watched socket, long sinceNanos) {}

    static List<Wait> waitsLongerThan(Duration patience) {
        long now = System.nanoTime();
        return WAITS.stream()
                .filter(wait -> now - wait.sinceNanos() > patience.toNanos())
                .toList();
    }

    /** The socket of this thread's last statement. Empty if the database's address names another factory. */
    static Optional<Watched> lastUsed() {
        return Optional.ofNullable(LAST_USED.get());
    }

    @Override
    public Socket createSocket() {
        return new Watched();
    }

    @Override
    public Socket createSocket(String host, int port) {
        throw unconnectedOnly();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) {
        throw unconnectedOnly();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        throw unconnectedOnly();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
        throw unconnectedOnly();
    }

    private static UnsupportedOperationException unconnectedOnly() {
        return new UnsupportedOperationException("The driver connects its sockets itself");
    }

    static final class Watched extends Socket {
        /** Null while it logs in. */
        volatile @Nullable Session session;

        @Override
        public InputStream getInputStream() throws IOException {
            return new FilterInputStream(super.getInputStream()) {
                @Override
                public int read() throws IOException {
                    var one = new byte[1];
                    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
                }

                @Override
                public int read(byte[] bytes, int from, int length) throws IOException {
                    Wait wait = begin();
                    try {
                        return in.read(bytes, from, length);
                    } finally {
                        WAITS.remove(wait);
                    }
                }
            };
        }

        @Override
        public OutputStream getOutputStream() throws IOException {
            return new FilterOutputStream(super.getOutputStream()) {
                @Override
                public void write(int one) throws IOException {
                    write(new byte[] {(byte) one}, 0, 1);
                }

                @Override
                public void write(byte[] bytes, int from, int length) throws IOException {
                    for (int sent = 0; sent < length; sent += PIECE_BYTES) {
                        Wait wait = begin();
                        try {
                            out.write(bytes, from + sent, Math.min(PIECE_BYTES, length - sent));
                        } finally {
                            WAITS.remove(wait);
                        }
                    }
                }
            };
        }

        private Wait begin() {
            var wait = new Wait(this, System.nanoTime());
            LAST_USED.set(this);
            WAITS.add(wait);
            return wait;
        }
    }
}
