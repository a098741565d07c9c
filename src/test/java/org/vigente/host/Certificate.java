package org.vigente.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;

/** A self-signed certificate for 127.0.0.1, in the forms that Kafka, PostgreSQL and their clients read. */
record Certificate(Path keyStore, Path pem, String keyPem) {
    static final String PASSWORD = "for-this-test";

    static Certificate make(Path folder) throws Exception {
        Path file = folder.resolve("server.p12");
        var keytool = new ProcessBuilder(System.getProperty("java.home") + "/bin/keytool", "-genkeypair");
        keytool.command().addAll(List.of("-keyalg", "EC", "-dname", "CN=test", "-ext", "san=ip:127.0.0.1"));
        keytool.command().addAll(List.of("-alias", "server", "-keystore", file.toString(), "-storepass", PASSWORD));
        assertThat(keytool.start().waitFor()).isZero();

        KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        String certificate = pem("CERTIFICATE", store.getCertificate("server").getEncoded());
        String key = pem(
                "PRIVATE KEY", store.getKey("server", PASSWORD.toCharArray()).getEncoded());
        return new Certificate(file, Files.writeString(folder.resolve("server.pem"), certificate), key);
    }

    private static String pem(String kind, byte[] content) {
        return "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
                .formatted(kind, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content));
    }
}
