package org.vigente.faults;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.vigente.host.embedded.Ports;
import org.vigente.messaging.Futures;

/** A TCP proxy between two ports of loopback, which can be made to fail as a network does. */
final class Link implements AutoCloseable {
    enum State {
        OPEN,
        /** Every connection is reset, and so is each new one. */
        CUT,
        /** Bytes are held, and arrive late. */
        STALLED,
        /** Requests arrive and take effect, but their answers are lost until the connection is reset. */
        DEAF
    }

    final String name;
    private final ServerSocket listener;
    private final Set<Socket> silenced = ConcurrentHashMap.newKeySet();
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private volatile int target;
    private volatile State state = State.OPEN;

    Link(String name, int port, int target) throws IOException {
        this.name = name;
        this.target = target;
        listener = new ServerSocket(port, 200, InetAddress.getByName(Ports.LOOPBACK));
        inBackground(this::accept);
    }

    String address() {
        return Ports.LOOPBACK + ":" + listener.getLocalPort();
    }

    /** False if no connection was there to suffer it. */
    boolean fail(State failure, long millis) {
        boolean used = !sockets.isEmpty();
        state = failure;
        try {
            if (failure == State.CUT) {
                sockets.forEach(this::reset);
            }
            Futures.pause(millis);
            if (failure == State.DEAF) {
                sockets.forEach(this::reset);
            }
        } finally {
            state = State.OPEN;
        }
        return used;
    }

    /** The present connections carry nothing more, not even their closing. New ones lead to this port. */
    void silence(int newTarget) {
        target = newTarget;
        silenced.addAll(sockets);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        sockets.forEach(this::reset);
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                Socket client = listener.accept();
                inBackground(() -> connect(client));
            } catch (IOException closed) {
                return;
            }
        }
    }

    private void connect(Socket client) {
        try {
            if (state != State.CUT) {
                var server = new Socket(Ports.LOOPBACK, target);
                sockets.add(client);
                sockets.add(server);
                inBackground(() -> copy(server, client, true));
                copy(client, server, false);
            }
        } catch (IOException serverDown) {
            // The client is reset below, as by a closed port.
        } finally {
            reset(client);
        }
    }

    private void copy(Socket from, Socket to, boolean answers) {
        var buffer = new byte[65_536];
        boolean losing = false;
        try {
            to.setTcpNoDelay(true);
            for (int read = from.getInputStream().read(buffer);
                    read >= 0;
                    read = from.getInputStream().read(buffer)) {
                if (silenced.contains(from)) {
                    continue;
                }
                while (state == State.STALLED) {
                    Futures.pause(20);
                }
                // TCP never delivers what follows a gap.
                losing |= answers && state == State.DEAF;
                if (!losing) {
                    to.getOutputStream().write(buffer, 0, read);
                } else if (state != State.DEAF) {
                    return;
                }
            }
        } catch (IOException broken) {
            // Both ends are reset below.
        } finally {
            reset(from);
            if (!silenced.contains(to)) {
                reset(to);
            }
        }
    }

    private void reset(Socket socket) {
        sockets.remove(socket);
        try (socket) {
            socket.setSoLinger(true, 0);
        } catch (IOException alreadyClosed) {
            // Nothing is left to reset.
        }
    }

    private void inBackground(Runnable work) {
        var thread = new Thread(work, "link-" + name);
        thread.setDaemon(true);
        thread.start();
    }
}
