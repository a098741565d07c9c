package org.vigente.service.audit.log;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.spec.NamedParameterSpec;
import java.util.Arrays;
import java.util.Base64;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;

/** The installation's Ed25519 key, which signs checkpoints. Its seed is the SHA-256 of a secret. */
public final class SigningKey {
    public static final String SETTING = "vigente.signing-key";

    private static final int LEAST_LENGTH = 16;

    private final PrivateKey privateKey;
    private final VerifierKey verifier;

    public SigningKey(String secret) {
        if (secret.length() < LEAST_LENGTH) {
            throw BadInputException.of("verify.signing-key-short", LEAST_LENGTH);
        }
        KeyPair pair = pairOf(Digest.of(secret.getBytes(StandardCharsets.UTF_8)));
        byte[] encoded = pair.getPublic().getEncoded();
        byte[] key = Arrays.copyOfRange(encoded, encoded.length - VerifierKey.KEY_BYTES, encoded.length);
        privateKey = pair.getPrivate();
        verifier = new VerifierKey("vigente/" + Digest.of(key).hex().substring(0, 16), key);
    }

    public VerifierKey verifier() {
        return verifier;
    }

    public Checkpoint sign(long size, Digest root) {
        String text = verifier.name() + "\n" + size + "\n" + Base64.getEncoder().encodeToString(root.bytes()) + "\n";
        try {
            Signature signer = Signature.getInstance(VerifierKey.ALGORITHM);
            signer.initSign(privateKey);
            signer.update(text.getBytes(StandardCharsets.UTF_8));
            return new Checkpoint(size, root, text + "\n" + verifier.line(signer.sign()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java cannot sign with Ed25519", e);
        }
    }

    /** The JDK derives a public key only while it generates a pair, so the seed goes in as the generator's chance. */
    private static KeyPair pairOf(Digest seed) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(VerifierKey.ALGORITHM);
            generator.initialize(NamedParameterSpec.ED25519, new SecureRandom() {
                @Override
                public void nextBytes(byte[] bytes) {
                    System.arraycopy(seed.bytes(), 0, bytes, 0, bytes.length);
                }
            });
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java has no Ed25519", e);
        }
    }
}
