package org.vigente.engine.core;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 digest, in lower-case hexadecimal. */
public record Digest(String hex) {
    public Digest {
        if (hex.length() != 64) {
            throw new IllegalArgumentException("A digest has 64 hexadecimal digits, but this has " + hex.length());
        }
    }

    public static Digest of(byte[] content) {
        return of(content, content.length);
    }

    static Digest of(byte[] content, int length) {
        MessageDigest sha = sha256();
        sha.update(content, 0, length);
        return fromBytes(sha.digest());
    }

    public static Digest fromBytes(byte[] digest) {
        return new Digest(HexFormat.of().formatHex(digest));
    }

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    public byte[] bytes() {
        return HexFormat.of().parseHex(hex);
    }

    @Override
    public String toString() {
        return hex;
    }
}
