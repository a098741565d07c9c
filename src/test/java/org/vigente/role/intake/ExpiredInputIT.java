package org.vigente.role.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.testing.ServedStudy.event;

import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.vigente.messaging.EventRouting;
import org.vigente.messaging.Futures;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.Topics;
import org.vigente.testing.Run;
import org.vigente.testing.RunningServer;

class ExpiredInputIT {
    @Test
    void inputThatExpiredUnreadStopsIntakeUntilItIsToldToSkipIt() throws Exception {
        try (RunningServer server = RunningServer.start(Map.of("VIGENTE_ROLES", "none"))) {
            try (var producer = server.kafka().producer();
                    Admin admin = server.kafka().admin()) {
                for (String source : new String[] {"expired", "kept"}) {
                    byte[] birth =
                            event("birth", source, "1", "'occurred':'2020'").getBytes(UTF_8);
                    Futures.get(producer.send(EventRouting.structured(Topics.BIRTHS, 0, source, birth)));
                }
                Futures.get(admin.deleteRecords(
                                Map.of(new TopicPartition(Topics.BIRTHS, 0), RecordsToDelete.beforeOffset(1)))
                        .all());
            }
            server.stop();

            ProcessBuilder command = server.command();
            command.environment().put("VIGENTE_ROLES", "intake");
            Run stopped = Run.of(command);
            assertThat(stopped.exit()).isEqualTo(1);
            assertThat(stopped.out()).contains("[vigente.births-0] expired before it read them");

            server.restart(Map.of("VIGENTE_ROLES", "intake", "VIGENTE_INTAKE_SKIP_EXPIRED", "true"));
            server.drainIntake();
            assertThat(server.messages(Topics.LEDGER))
                    .extracting(entry -> LedgerEntry.fromBytes(entry.value()).source())
                    .containsExactly("kept");
        }
    }
}
