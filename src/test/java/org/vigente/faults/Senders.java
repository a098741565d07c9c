package org.vigente.faults;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.vigente.messaging.Futures;

/** Sends the workload over HTTP and straight to Kafka. A batch is sent until it is acknowledged, and then never again. */
final class Senders implements AutoCloseable {
    static final int BATCH = 1000;
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final AtomicInteger overHttp = new AtomicInteger();
    final AtomicInteger resent = new AtomicInteger();
    private final Cluster cluster;
    private final Workload workload;
    private final KafkaProducer<byte[], byte[]> producer;
    private final BitSet acknowledged = new BitSet();
    private final List<CompletableFuture<Void>> threads = new ArrayList<>();
    private int taken;
    private int allowed;
    private volatile boolean closed;

    private interface Way {
        boolean send(int from, int to) throws IOException, InterruptedException, ExecutionException;
    }

    Senders(Cluster cluster, Workload workload) {
        this.cluster = cluster;
        this.workload = workload;
        producer = cluster.kafka()
                .with("request.timeout.ms", 15_000)
                .with("delivery.timeout.ms", 30_000)
                .with("linger.ms", 100)
                .with("retry.backoff.ms", 500)
                .with("max.block.ms", 10_000)
                .producer();
        for (Way way : List.<Way>of(this::post, this::produce, this::produce)) {
            threads.add(CompletableFuture.runAsync(() -> run(way), work -> new Thread(work, "sender").start()));
        }
    }

    /** Lets the events below this number go. */
    synchronized void allow(int events) {
        allowed = Math.min(events, workload.size());
    }

    synchronized int taken() {
        return taken;
    }

    synchronized BitSet acknowledged() {
        threads.stream().filter(CompletableFuture::isDone).forEach(CompletableFuture::join);
        return (BitSet) acknowledged.clone();
    }

    int count() {
        return acknowledged().cardinality();
    }

    @Override
    public void close() {
        closed = true;
        producer.close(Duration.ZERO);
    }

    private void run(Way way) {
        while (!closed) {
            int from;
            int to;
            synchronized (this) {
                from = taken;
                to = Math.max(from, Math.min(from + BATCH, allowed));
                taken = to;
            }
            if (from == to) {
                Futures.pause(100);
            } else {
                deliver(way, from, to);
            }
        }
    }

    private void deliver(Way way, int from, int to) {
        while (!closed) {
            try {
                if (way.send(from, to)) {
                    synchronized (this) {
                        acknowledged.set(from, to);
                    }
                    return;
                }
            } catch (IOException | ExecutionException | KafkaException unanswered) {
                // It may have arrived or not, which a sender cannot know.
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
            resent.incrementAndGet();
            Futures.pause(1000);
        }
    }

    private boolean post(int from, int to) throws IOException, InterruptedException {
        var body = new StringJoiner(",", "[", "]");
        for (int number = from; number < to; number++) {
            body.add(new String(workload.json(number), StandardCharsets.UTF_8));
        }
        String role = from / BATCH % 2 == 0 && cluster.spare.isUp() ? "spare" : "api";
        HttpRequest request = cluster.request(role, "/api/v1/events")
                .header("Content-Type", "application/cloudevents-batch+json")
                .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
                .build();
        HttpResponse<String> answer = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() == 202) {
            overHttp.addAndGet(to - from);
        } else if (answer.statusCode() != 503 && answer.statusCode() != 429) {
            throw new AssertionError("A sound batch got " + answer.statusCode() + ": " + answer.body());
        }
        return answer.statusCode() == 202;
    }

    /** Keyed by the event and not by its record, so that a record's messages go through different partitions. */
    private boolean produce(int from, int to) throws InterruptedException, ExecutionException {
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        for (int number = from; number < to; number++) {
            byte[] key = Integer.toString(number).getBytes(StandardCharsets.UTF_8);
            Future<RecordMetadata> answer = producer.send(
                    new ProducerRecord<>("vigente." + workload.event(number).kind(), key, workload.json(number)));
            if (answer.isDone()) {
                answer.get();
            }
            sent.add(answer);
        }
        for (Future<RecordMetadata> answer : sent) {
            answer.get();
        }
        return true;
    }
}
