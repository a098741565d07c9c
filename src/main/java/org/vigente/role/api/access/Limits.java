package org.vigente.role.api.access;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.net.SocketAddress;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.vigente.config.VigenteConfig;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Links;
import org.vigente.role.api.http.Problem;
import org.vigente.service.access.NamedTokens;
import org.vigente.store.database.ConnectionShare;

/** Refuses what is too frequent or too large before its body is read, and makes costly requests take turns. */
@Singleton
public final class Limits {
    /** Quarkus has the same limit on any body, in application.properties. */
    public static final long MOST_UPLOAD_BYTES = 2L << 30;

    public static final int MOST_BATCH_BYTES = 16 << 20;
    public static final Message BATCH_TOO_LARGE = Message.of("api.batch-too-large");

    private static final int BEFORE_ACCESS = 500;
    private static final int AFTER_ACCESS = 300;
    /** After Quarkus has set its own limit on a body of unknown length, which this one replaces. */
    private static final int LAST = 1;

    private static final String BODY_LIMIT = "io.quarkus.max-request-size";
    private static final long MEGABYTE = 1 << 20;

    private static final long SMALL_BATCH_BYTES = 4096;
    private static final int MOST_CLIENTS = 10_000;

    private final int tokenRate;
    private final int anonymousRate;
    /** By the hash of a header that has been accepted, or else by address: guessing tokens earns no allowance. */
    private final Map<String, Allowance> clients = new LinkedHashMap<>(16, 0.75f, true);

    /** In megabytes of body, each of which takes about three of heap. */
    private final AdmissionQueue batches =
            new AdmissionQueue(32, Duration.ofSeconds(30), Message.of("api.too-many-batches"));

    private final AdmissionQueue uploads =
            new AdmissionQueue(2, Duration.ofMinutes(10), Message.of("api.too-many-uploads"));
    private final AdmissionQueue waits =
            new AdmissionQueue(64, Duration.ofSeconds(30), Message.of("api.too-many-waits"));

    /** More than one client may have in progress, and fewer than half the threads that answer requests. */
    private final AdmissionQueue publicReads =
            new AdmissionQueue(160, Duration.ofSeconds(30), Message.of("load.too-many-readers"));

    private final ConnectionShare staffConnections;
    private final ConnectionShare publicConnections;

    Limits(VigenteConfig config, @ConfigProperty(name = "quarkus.datasource.jdbc.max-size") int pool) {
        staffConnections = new ConnectionShare(Math.max(2, pool * 2 / 5));
        // More at once than there are cores to spare would only slow the workers.
        publicConnections = new ConnectionShare(
                Math.max(2, Math.min(pool / 5, Runtime.getRuntime().availableProcessors() / 2)));
        tokenRate = rate("vigente.limits.requests-per-second", config.limits().ofToken());
        anonymousRate = rate(
                "vigente.limits.anonymous-requests-per-second", config.limits().ofAddress());
    }

    void register(@Observes Filters filters) {
        filters.register(this::limitRate, BEFORE_ACCESS);
        filters.register(this::limitSize, AFTER_ACCESS);
        filters.register(this::takeTurns, LAST);
    }

    private void limitRate(RoutingContext call) {
        // A probe that is refused would have a sound process restarted.
        if (call.normalizedPath().startsWith("/q/health")) {
            call.next();
            return;
        }
        staffConnections.takeRequest();
        Allowance allowance = allowanceOf(call);
        if (allowance.begin(System.nanoTime())) {
            call.addEndHandler(ended -> allowance.end());
            call.next();
        } else {
            Problem.send(
                    call, 429, Message.of("api.too-many-requests", tokenRate, anonymousRate, Allowance.MOST_AT_ONCE));
        }
    }

    private void limitSize(RoutingContext call) {
        if (!Caller.of(call).equals(Caller.ANONYMOUS)) {
            allowance(tokenOf(call), tokenRate);
        }
        if (lengthOf(call) <= mostBytes(call)) {
            call.next();
        } else if (isUpload(call)) {
            Problem.send(call, 413, Message.of("api.upload-too-large"));
        } else if (isEvents(call)) {
            Problem.send(call, 413, BATCH_TOO_LARGE);
        } else {
            Problem.send(call, 413, Message.of("api.body-too-large"));
        }
    }

    private void takeTurns(RoutingContext call) {
        boolean posts = call.request().method().equals(HttpMethod.POST);
        long length = lengthOf(call) < 0 ? mostBytes(call) : lengthOf(call);
        if (!isEvents(call)) {
            call.put(BODY_LIMIT, mostBytes(call));
        }
        if (posts && isEvents(call) && length > SMALL_BATCH_BYTES) {
            batches.enter(call, (int) Math.max(2, length / MEGABYTE));
        } else if (posts && isUpload(call)) {
            uploads.enter(call, 1);
        } else if (posts && call.normalizedPath().endsWith("/wait")) {
            waits.enter(call, 1);
        } else if (!posts
                && call.normalizedPath().startsWith(Links.API)
                && Caller.of(call).equals(Caller.ANONYMOUS)) {
            publicConnections.takeRequest();
            publicReads.enter(call, 1);
        } else {
            call.next();
        }
    }

    private synchronized Allowance allowanceOf(RoutingContext call) {
        Allowance known = clients.get(tokenOf(call));
        SocketAddress from = call.request().remoteAddress();
        return known != null ? known : allowance(from == null ? "" : String.valueOf(from.host()), anonymousRate);
    }

    private synchronized Allowance allowance(String client, int perSecond) {
        if (clients.size() > MOST_CLIENTS) {
            clients.remove(clients.keySet().iterator().next());
        }
        return clients.computeIfAbsent(client, unused -> new Allowance(perSecond, System.nanoTime()));
    }

    private static String tokenOf(RoutingContext call) {
        return "token "
                + NamedTokens.hash(String.valueOf(call.request().getHeader("Authorization")))
                        .hex();
    }

    private static long mostBytes(RoutingContext call) {
        if (isEvents(call)) {
            return MOST_BATCH_BYTES;
        }
        return isUpload(call) ? MOST_UPLOAD_BYTES : MEGABYTE;
    }

    /** Negative if the request does not say. */
    private static long lengthOf(RoutingContext call) {
        String stated = call.request().getHeader("Content-Length");
        return stated != null && stated.matches("\\d{1,18}") ? Long.parseLong(stated) : -1;
    }

    private static boolean isEvents(RoutingContext call) {
        return call.normalizedPath().startsWith(Links.API + "/events");
    }

    private static boolean isUpload(RoutingContext call) {
        String type = String.valueOf(call.request().getHeader("Content-Type"));
        return !isEvents(call) && type.toLowerCase(Locale.ROOT).startsWith("multipart/form-data");
    }

    private static int rate(String setting, int rate) {
        if (rate < 1) {
            throw BadInputException.of("server.rate-too-low", setting, rate);
        }
        return rate;
    }
}
