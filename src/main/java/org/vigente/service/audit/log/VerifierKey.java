package org.vigente.service.audit.log;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;

/** A named Ed25519 public key, which checks signed notes as C2SP defines them. */
public final class VerifierKey {
    static final String ALGORITHM = "Ed25519";
    static final int KEY_BYTES = 32;

    private static final byte ED25519 = 1;
    private static final int ID_BYTES = 4;
    private static final byte[] X509_PREFIX = HexFormat.of().parseHex("302a300506032b6570032100");

    private final String name;
    private final byte[] key;

    VerifierKey(String name, byte[] key) {
        this.name = name;
        this.key = key.clone();
    }

    /** Reads the form NAME+ID+KEY, which {@link #toString} writes. */
    public static VerifierKey parse(String text) {
        String[] parts = text.strip().split("\\+", 3);
        if (parts.length == 3 && parts[2].matches("[A-Za-z0-9+/]{44}")) {
            byte[] typed = Base64.getDecoder().decode(parts[2]);
            var parsed = new VerifierKey(parts[0], Arrays.copyOfRange(typed, 1, typed.length));
            if (parsed.toString().equals(text.strip())) {
                return parsed;
            }
        }
        throw BadInputException.of("verify.not-a-key");
    }

    public String name() {
        return name;
    }

    /** Whether one of the note's signatures is this key's. Those of other keys, such as witnesses', are ignored. */
    public boolean signed(String note) {
        int end = note.lastIndexOf("\n\n") + 1;
        byte[] text = note.substring(0, end).getBytes(StandardCharsets.UTF_8);
        return note.substring(end)
                .lines()
                .filter(line -> line.startsWith(linePrefix()))
                .anyMatch(line -> verifies(text, line.substring(linePrefix().length())));
    }

    /** The line that a signature of this key takes in a note. */
    String line(byte[] signature) {
        return linePrefix() + Base64.getEncoder().encodeToString(join(id(), signature)) + "\n";
    }

    @Override
    public String toString() {
        return name + "+" + HexFormat.of().formatHex(id()) + "+"
                + Base64.getEncoder().encodeToString(typed());
    }

    private boolean verifies(byte[] text, String encoded) {
        try {
            byte[] signature = Base64.getDecoder().decode(encoded);
            Signature checker = Signature.getInstance(ALGORITHM);
            checker.initVerify(
                    KeyFactory.getInstance(ALGORITHM).generatePublic(new X509EncodedKeySpec(join(X509_PREFIX, key))));
            checker.update(text);
            return Arrays.equals(id(), Arrays.copyOf(signature, ID_BYTES))
                    && checker.verify(signature, ID_BYTES, signature.length - ID_BYTES);
        } catch (GeneralSecurityException | IllegalArgumentException malformed) {
            return false;
        }
    }

    private String linePrefix() {
        return "— " + name + " ";
    }

    private byte[] id() {
        byte[] named = join((name + "\n").getBytes(StandardCharsets.UTF_8), typed());
        return Arrays.copyOf(Digest.of(named).bytes(), ID_BYTES);
    }

    private byte[] typed() {
        return join(new byte[] {ED25519}, key);
    }

    private static byte[] join(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }
}
