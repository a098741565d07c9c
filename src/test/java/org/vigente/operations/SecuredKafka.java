package org.vigente.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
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
record SecuredKafka(Path folder, int port) {
    private static final String PASSWORD = "for-this-test";
    private static final String LOGIN = "org.apache.kafka.common.security.scram.ScramLoginModule required";

    /** Makes a certificate too. The plain listeners stay open, for the broker itself and the test. */
    Map<String, String> brokerSettings(int plainPort, int controllerPort) throws Exception {
        keytool("-genkeypair", "-keyalg", "EC", "-dname", "CN=test", "-ext", "san=ip:127.0.0.1");
        keytool("-exportcert", "-rfc", "-file", folder.resolve("kafka.pem").toString());
        return Map.of(
                "listeners",
                "PLAINTEXT://127.0.0.1:%s,CONTROLLER://127.0.0.1:%s,SASL_SSL://127.0.0.1:%s"
                        .formatted(plainPort, controllerPort, port),
                "listener.security.protocol.map",
                "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL",
                "ssl.keystore.location",
                folder.resolve("broker.p12").toString(),
                "ssl.keystore.password",
                PASSWORD,
                "sasl.enabled.mechanisms",
                "SCRAM-SHA-512",
                "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                LOGIN + ";",
                "authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users",
                "User:ANONYMOUS");
    }

    void grant(Admin admin) throws IOException {
        List<AclBinding> rules = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("k8s/kafka-access.txt"))) {
            if (line.isBlank() || line.startsWith("#")) {
                continue;
            }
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
        for (String role : List.of("setup", "intake", "counter", "reviser", "api")) {
            var scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
            Futures.get(admin.alterUserScramCredentials(
                            List.of(new UserScramCredentialUpsertion("vigente-" + role, scram, PASSWORD)))
                    .all());
        }
    }

    /** The Kafka settings of k8s/settings.env, with this broker's address and the role's login. */
    Map<String, String> environment(String role) throws IOException {
        Map<String, String> variables = new HashMap<>();
        Files.readAllLines(Path.of("k8s/settings.env")).stream()
                .filter(line -> line.startsWith("KAFKA_"))
                .map(line -> line.split("=", 2))
                .forEach(pair -> variables.put(pair[0], pair[1]));
        variables.put("KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:" + port);
        variables.put(
                "KAFKA_SSL_TRUSTSTORE_LOCATION", folder.resolve("kafka.pem").toString());
        variables.put(
                "KAFKA_SASL_JAAS_CONFIG",
                "%s username=\"vigente-%s\" password=\"%s\";".formatted(LOGIN, role, PASSWORD));
        return variables;
    }

    private void keytool(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/keytool"));
        command.addAll(List.of(arguments));
        command.addAll(List.of("-keystore", folder.resolve("broker.p12").toString(), "-storepass", PASSWORD));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }
}
