package org.vigente.host.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class EmbeddedPostgresIT {
    @TempDir
    Path home;

    @Test
    void theBundledServerIsDurableInsideAPrivateHomeAndSparesAProcessThatTookItsPid() throws Exception {
        Path data = home.resolve("it's $my data");
        Process bystander = new ProcessBuilder("sleep", "600").start();
        try (Installation installation = Installation.open(data).orElseThrow()) {
            try (var postgres = EmbeddedPostgres.start(installation, new Ports(), 0, List.of())) {
                assertThat(ask(postgres, installation, "SHOW server_version")).startsWith("17.");
                assertThat(ask(postgres, installation, "SHOW fsync")).isEqualTo("on");
                assertThat(ask(postgres, installation, "SHOW is_superuser")).isEqualTo("off");
                assertThat(ask(postgres, installation, "SELECT lo_from_bytea(4711, 'kept')"))
                        .isEqualTo("4711");
            }
            Files.writeString(data.resolve("postgres/data/postmaster.pid"), bystander.pid() + "\n");
            try (var postgres = EmbeddedPostgres.start(installation, new Ports(), 0)) {
                assertThat(ask(postgres, installation, "SELECT encode(lo_get(4711), 'escape')"))
                        .isEqualTo("kept");
            }
            assertThat(bystander.isAlive()).isTrue();
        } finally {
            bystander.destroy();
        }
        for (Path directory : List.of(home, data)) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(directory)))
                    .isEqualTo("rwx------");
        }
    }

    private static String ask(EmbeddedPostgres postgres, Installation installation, String query)
            throws IOException, SQLException {
        try (Connection connection = DriverManager.getConnection(
                        postgres.jdbcUrl(), EmbeddedPostgres.NAME, EmbeddedPostgres.password(installation));
                ResultSet rows = connection.createStatement().executeQuery(query)) {
            rows.next();
            return rows.getString(1);
        }
    }
}
