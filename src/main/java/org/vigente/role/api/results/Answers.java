package org.vigente.role.api.results;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.eclipse.microprofile.config.Config;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Message;
import org.vigente.role.api.http.Problem;
import org.vigente.service.workers.Causes;

/**
 * Sends figures: with an entity tag, compressed if the caller likes, and for the public from memory. A route first
 * settles that the caller may see them, at every request, so what is withdrawn is never served from here.
 */
@Singleton
final class Answers {
    private static final long ROOM = Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 32);
    private static final int BYTES_AN_ENTRY = 512;
    private static final Pattern GZIP = Pattern.compile("(?i)(^|,)\\s*gzip\\s*(;\\s*q=(1|0\\.0*[1-9])[^,]*)?(,|$)");

    private final CurrentVertxRequest request;
    private final String release;
    private final PublicView publicView;
    private final AsyncCache<String, Kept> kept = Caffeine.newBuilder()
            .maximumWeight(ROOM)
            .<String, Kept>weigher((tag, answer) -> BYTES_AN_ENTRY + answer.gzipped.length)
            .executor(Runnable::run)
            .buildAsync();

    /** Half the cores print for the public, however many ask. */
    private final Semaphore printers =
            new Semaphore(Math.max(1, Runtime.getRuntime().availableProcessors() / 2), true);

    private static final class Kept {
        static final Kept NOTHING_MATCHES = new Kept(new byte[0]);

        /** It is too large, or printing it failed. Each caller prints its own. */
        static final Kept NOT_HERE = new Kept(new byte[0]);

        final byte[] gzipped;

        Kept(byte[] gzipped) {
            this.gzipped = gzipped;
        }
    }

    private static final class TooLargeException extends RuntimeException {}

    Answers(CurrentVertxRequest request, Config config, PublicView publicView) {
        this.publicView = publicView;
        this.request = request;
        this.release = config.getValue("quarkus.application.version", String.class);
    }

    /**
     * Answers the current request. Call it outside any transaction.
     *
     * @param identity all that the bytes depend on but the caller's view, in values whose text is the same in every process
     * @param printer called only if the bytes are needed; empty if nothing matches, which is a 204
     */
    Response.ResponseBuilder of(
            String study, List<?> identity, String type, Supplier<Optional<StreamingOutput>> printer) {
        boolean staff = publicView.caller().seesAll();
        int threshold = publicView.threshold(study);
        String tag = '"' + tagOf(List.of(release, study, threshold, type, identity)) + '"';
        Response.ResponseBuilder response = header(HttpHeaders.IF_NONE_MATCH).contains(tag)
                ? Response.notModified()
                : whole(staff ? Kept.NOT_HERE : recall(tag, printer), type, staff, printer);
        if (!staff) {
            response.header(HttpHeaders.CACHE_CONTROL, "no-cache").header(HttpHeaders.VARY, HttpHeaders.AUTHORIZATION);
        }
        return response.header(HttpHeaders.ETAG, "W/" + tag).header(HttpHeaders.VARY, "Accept, Accept-Encoding");
    }

    private Response.ResponseBuilder whole(
            Kept answer, String type, boolean staff, Supplier<Optional<StreamingOutput>> printer) {
        // A workbook is compressed already.
        boolean gzip = GZIP.matcher(header(HttpHeaders.ACCEPT_ENCODING)).find() && !type.contains("spreadsheet");
        if (gzip) {
            // Quarkus marks an answer "identity" to keep its own compression off, and would drop our header with that
            // mark.
            request.getCurrent().response().headers().remove(HttpHeaders.CONTENT_ENCODING);
        }
        if (gzip && answer.gzipped.length > 0) {
            // Whole bytes go out in one write, for which no thread waits.
            return Response.ok(answer.gzipped, type).encoding("gzip");
        }
        Optional<StreamingOutput> body;
        if (answer == Kept.NOT_HERE) {
            body = printer.get().map(print -> out -> Printing.run(print, gzip, staff ? null : printers, out));
        } else {
            body = answer == Kept.NOTHING_MATCHES ? Optional.empty() : Optional.of(out -> unzip(answer, out));
        }
        return body.map(print -> Response.ok(quietly(print), type).encoding(gzip ? "gzip" : null))
                .orElseGet(Response::noContent);
    }

    /** Of those who ask for the same at once, one prints it and the others wait. */
    private Kept recall(String tag, Supplier<Optional<StreamingOutput>> printer) {
        var mine = new CompletableFuture<Kept>();
        CompletableFuture<Kept> other = kept.asMap().putIfAbsent(tag, mine);
        if (other != null) {
            return other.join();
        }
        try {
            mine.complete(printer.get().map(this::keep).orElse(Kept.NOTHING_MATCHES));
            return mine.join();
        } finally {
            if (!mine.isDone()) {
                kept.asMap().remove(tag, mine);
                mine.complete(Kept.NOT_HERE);
            }
        }
    }

    private Kept keep(StreamingOutput print) {
        var bytes = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] more, int from, int length) {
                if (size() + length > ROOM / 4) {
                    throw new TooLargeException();
                }
                super.write(more, from, length);
            }
        };
        try {
            Printing.run(print, true, printers, bytes);
            return new Kept(bytes.toByteArray());
        } catch (RuntimeException failure) {
            if (Causes.include(failure, TooLargeException.class)) {
                return Kept.NOT_HERE;
            }
            throw failure;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void unzip(Kept answer, OutputStream out) throws IOException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(answer.gzipped))) {
            in.transferTo(out);
        }
    }

    /** A reader who leaves early is no failure of the server's, and is kept out of its log. */
    static StreamingOutput quietly(StreamingOutput print) {
        return out -> {
            try {
                print.write(out);
            } catch (IOException | UncheckedIOException readerLeft) {
                throw Problem.exception(400, Message.of("api.client-left"));
            }
        };
    }

    private String header(String name) {
        return String.join(",", request.getCurrent().request().headers().getAll(name));
    }

    /** Each value is encoded with its length, so that no caller's text can pass for two values. */
    static String tagOf(Object value) {
        var out = new Encoder();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, each) -> out.text(tagOf(key)).text(tagOf(each)));
        } else if (value instanceof Collection<?> values) {
            out.integer(values.size());
            values.forEach(each -> out.text(tagOf(each)));
        } else {
            out.text(value.toString());
        }
        return out.toDigest().hex().substring(0, 32);
    }
}
