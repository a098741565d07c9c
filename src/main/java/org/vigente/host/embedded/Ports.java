package org.vigente.host.embedded;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.vigente.engine.core.Message;

/** Finds ports on loopback, and never hands out the same one twice. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    // Below the range from which systems number outgoing connections, which could take a port before it is bound.
    private static final int LOWEST = 15_000;
    private static final int HIGHEST = 32_000;

    private final Set<Integer> given = new HashSet<>();

    /** The preferred port if it is free, and otherwise, or for 0, another. */
    public synchronized int take(int preferred) throws IOException {
        int port = preferred;
        for (int attempt = 0; attempt < 1000; attempt++) {
            if (port != 0 && isFree(port) && given.add(port)) {
                return port;
            }
            port = ThreadLocalRandom.current().nextInt(LOWEST, HIGHEST);
        }
        throw new EmbeddedException(Message.of("embedded.no-port", LOOPBACK));
    }

    private static boolean isFree(int port) {
        try (var socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port));
            return true;
        } catch (IOException taken) {
            return false;
        }
    }
}
