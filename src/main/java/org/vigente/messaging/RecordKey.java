package org.vigente.messaging;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.eclipse.microprofile.config.Config;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.observation.Kind;

/** The installation's secret, which turns a record's id into a hash that nobody without it can match to a person. */
public final class RecordKey {
    public static final String SETTING = "vigente.record-key";

    private static final String ALGORITHM = "HmacSHA256";
    private static final int LEAST_LENGTH = 16;

    private final SecretKeySpec key;

    @SuppressWarnings("ThreadLocalUsage") // A process has one key.
    private final ThreadLocal<Mac> macs = ThreadLocal.withInitial(this::newMac);

    public RecordKey(String secret) {
        if (secret.length() < LEAST_LENGTH) {
            throw BadInputException.of("intake.short-key", LEAST_LENGTH);
        }
        key = new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), ALGORITHM);
    }

    public static RecordKey from(Config config) {
        return new RecordKey(config.getOptionalValue(SETTING, String.class).orElse(""));
    }

    /** The 32 bytes that stand for a record. */
    public byte[] hash(String source, Kind kind, String record) {
        return hash(source, kind.label(), record);
    }

    /** The 32 bytes that stand for a {@code reported-through} declaration, which has ids of its own. */
    public byte[] hashOfDeclaration(String source, String record) {
        return hash(source, EventType.REPORTED_THROUGH.label(), record);
    }

    /** Tells one key from another without giving either away. */
    public String fingerprint() {
        return HexFormat.of().formatHex(hash("", "fingerprint", ""), 0, 16);
    }

    private byte[] hash(String source, String kind, String record) {
        return macs.get()
                .doFinal(new Encoder().text(source).text(kind).text(record).toBytes());
    }

    private Mac newMac() {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            return mac;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java platform has " + ALGORITHM, e);
        }
    }
}
