package org.vigente.host.health;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One reading of both stores. Either may be down, and the other is then read all the same. */
final class Scrape {
    private static final Logger LOG = Logger.getLogger(Scrape.class);

    private Scrape() {}

    /**
     * Reads the database, then Kafka.
     *
     * @param database sets its own metrics, and gives the ledger's offsets as far as they are counted
     * @param kafka takes those offsets, or null if they are not known
     */
    static void run(
            Meters meters, Supplier<Map<Integer, Long>> database, Consumer<@Nullable Map<Integer, Long>> kafka) {
        Map<Integer, Long> counted = new HashMap<>();
        boolean known = reaches(meters, "database", () -> counted.putAll(database.get()));
        reaches(meters, "kafka", () -> kafka.accept(known ? counted : null));
    }

    private static boolean reaches(Meters meters, String store, Runnable reading) {
        boolean answered = true;
        try {
            reading.run();
        } catch (RuntimeException silent) {
            LOG.debugf(silent, "The metrics of the %s could not be read", store);
            answered = false;
        }
        meters.set("store.up", answered ? 1 : 0, "store", store);
        return answered;
    }
}
