package org.vigente.benchmark;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.SplittableRandom;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.vigente.messaging.EventRouting;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Topics;
import org.vigente.testing.Country;

/**
 * Synthetic events of 2024 in 19 regions, two births to each death. Each is a new record, on a random day of the year
 * and registered up to 60 days later, so every batch touches every month: the hardest order for the counter.
 */
final class Events {
    static final int REGIONS = 19;

    private static final LocalDate FIRST_DAY = LocalDate.of(Country.LAST_YEAR + 1, 1, 1);

    private final SplittableRandom random = new SplittableRandom(1);
    private final String study;
    private final String topicPrefix;
    private long sent;

    Events(String study, String topicPrefix) {
        this.study = study;
        this.topicPrefix = topicPrefix;
    }

    long sent() {
        return sent;
    }

    ProducerRecord<byte[], byte[]> next() {
        boolean birth = ++sent % 3 != 0;
        String source = study + (birth ? "-births" : "-deaths");
        LocalDate day = FIRST_DAY.plusDays(random.nextInt(365));
        double age = birth ? 28 + 6 * random.nextGaussian() : 72 + 16 * random.nextGaussian();
        String json = "{\"specversion\":\"1.0\",\"id\":\"" + sent + "\",\"source\":\"" + source
                + "\",\"type\":\"org.vigente." + (birth ? "birth" : "death") + ".v1\",\"data\":{\"occurred\":\"" + day
                + "\",\"registered\":\"" + day.plusDays(Math.min(60, (long) (10 * random.nextExponential())))
                + "\",\"region\":\"" + Country.region(random.nextInt(REGIONS))
                + "\",\"sex\":\"" + (random.nextBoolean() ? "female" : "male")
                + "\",\"age\":" + (int) Math.max(birth ? 15 : 0, Math.min(birth ? 49 : 105, age)) + "}}";
        return EventRouting.route(
                topicPrefix + (birth ? Topics.BIRTHS : Topics.DEATHS),
                source,
                Long.toString(sent),
                json.getBytes(StandardCharsets.UTF_8));
    }

    /**
     * Writes events in one transaction, so that readers get them all at once and the sender takes none of their time.
     * Returns {@link System#nanoTime} just before the commit.
     */
    long backlog(KafkaSettings kafka, int events) {
        try (KafkaProducer<byte[], byte[]> producer = kafka.with(ProducerConfig.TRANSACTIONAL_ID_CONFIG, "backlog")
                .with(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 600_000)
                .producer()) {
            producer.initTransactions();
            producer.beginTransaction();
            for (int i = 0; i < events; i++) {
                producer.send(next());
            }
            producer.flush();
            long start = System.nanoTime();
            producer.commitTransaction();
            return start;
        }
    }
}
