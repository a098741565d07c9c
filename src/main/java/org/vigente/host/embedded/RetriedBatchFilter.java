package org.vigente.host.embedded;

import io.quarkus.logging.LoggingFilter;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import org.apache.kafka.common.errors.OutOfOrderSequenceException;

/**
 * The embedded broker logs an error when it refuses a batch that overtook one being retried. The producer then sends
 * both again in order, so there is nothing for a user to do. A producer that cannot recover still fails aloud.
 */
@LoggingFilter(name = "retried-batches")
public final class RetriedBatchFilter implements Filter {
    @Override
    public boolean isLoggable(LogRecord record) {
        return !("kafka.server.ReplicaManager".equals(record.getLoggerName())
                && record.getThrown() instanceof OutOfOrderSequenceException);
    }
}
