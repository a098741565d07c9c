package org.vigente.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.vigente.messaging.Futures;

/** A listener with TLS and SASL on the test's broker, on which each role may do what k8s/kafka-access.txt lists. */
record SecuredKafka(Certificate certificate, int port) {
    /** With characters that a reader of settings might take for its own. A setting doubles each dollar sign. */
    private static final String PASSWORD = "a$$b,c=d#";

    private static final String LOGIN = "org.apache.kafka.common.security.scram.ScramLoginModule required";

    /** What docs/deployment.md gives a sender of births. */
    private static final String SENDER = "sender topic literal vigente.births Write";

    /** The plain listeners stay open, for the broker itself and the test. */
    Map<String, String> brokerSettings(int plainPort, int controllerPort) {
        return Map.of(
                "listeners",
                "PLAINTEXT://127.0.0.1:%s,CONTROLLER://127.0.0.1:%s,SASL_SSL://127.0.0.1:%s"
                        .formatted(plainPort, controllerPort, port),
                "listener.security.protocol.map",
                "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL",
                "ssl.keystore.location",
                certificate.keyStore().toString(),
                "ssl.keystore.password",
                Certificate.PASSWORD,
                "sasl.enabled.mechanisms",
                "SCRAM-SHA-512",
                "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                LOGIN + ";",
                "authorizer.class.name",
                WatchedAuthorizer.class.getName(),
                "super.users",
                "User:ANONYMOUS");
    }

    void grant(Admin admin) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("k8s/kafka-access.txt")));
        lines.removeIf(line -> line.isBlank() || line.startsWith("#"));
        lines.add(SENDER);
        List<AclBinding> rules = new ArrayList<>();
        for (String line : lines) {
            String[] word = line.split(" +");
            var resource = new ResourcePattern(
                    ResourceType.fromString(word[1].replace('-', '_')),
                    word[3],
                    PatternType.valueOf(word[2].toUpperCase(Locale.ROOT)));
            for (String operation : word[4].split(",")) {
                AclOperation allowed = AclOperation.fromString(operation.replace("Configs", "_configs"));
                rules.add(new AclBinding(
                        resource,
                        new AccessControlEntry("User:vigente-" + word[0], "*", allowed, AclPermissionType.ALLOW)));
            }
        }
        Futures.get(admin.createAcls(rules).all());
        for (String role : List.of("setup", "intake", "counter", "reviser", "api", "sender")) {
            var scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
            Futures.get(admin.alterUserScramCredentials(
                            List.of(new UserScramCredentialUpsertion("vigente-" + role, scram, PASSWORD)))
                    .all());
        }
    }

    /** What a role adds to k8s/settings.env, or changes in it, to reach this broker. */
    Map<String, String> environment(String role) {
        return Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                "127.0.0.1:" + port,
                "KAFKA_SSL_TRUSTSTORE_LOCATION",
                certificate.pem().toString(),
                "KAFKA_SASL_JAAS_CONFIG",
                login(role, PASSWORD.replace("$", "$$")));
    }

    static String login(String role, String password) {
        return "%s username=\"vigente-%s\" password=\"%s\";".formatted(LOGIN, role, password);
    }
}
