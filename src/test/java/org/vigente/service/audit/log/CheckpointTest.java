package org.vigente.service.audit.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;

class CheckpointTest {
    private static final SigningKey KEY = new SigningKey("a secret for this test alone");
    private static final Checkpoint SIGNED = KEY.sign(41, Digest.of(new byte[0]));

    /** The example of Go's golang.org/x/mod/sumdb/note, where the form of signed notes comes from. */
    @Test
    @Tag("validation")
    void opensANoteThatOtherSoftwareSigned() {
        VerifierKey key = VerifierKey.parse("PeterNeumann+c74f20a3+ARpc2QcUPDhMQegwxbzhKqiBfsVkmqq/LDE4izWy10TW");
        String note = """
                If you think cryptography is the answer to your problem,
                then you don't know what your problem is.

                — PeterNeumann x08go/ZJkuBS9UG/SffcvIAQxVBtiFupLLr8pAcElZInNIuGUgYN1FFYC2pZSNXgKvqfqdngotpRZb6KE6RyyBwJnAM=
                """;
        assertThat(key.signed(note)).isTrue();
        assertThat(key.signed(note.replace("don't", "do"))).isFalse();
    }

    @Test
    void oneSecretAlwaysGivesOneKey() {
        assertThat(new SigningKey("a secret for this test alone").sign(41, SIGNED.root()))
                .isEqualTo(SIGNED);
        assertThat(SIGNED.note())
                .startsWith(KEY.verifier().name() + "\n41\n47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=\n\n— ");
    }

    @Test
    void aCheckpointSurvivesAnEditorAndAWitnessButNoChange() {
        VerifierKey key = VerifierKey.parse(KEY.verifier().toString());
        String saved = "\uFEFF" + SIGNED.note().replace("\n", "\r\n").strip();
        assertThat(Checkpoint.isOne(saved)).isTrue();
        assertThat(Checkpoint.open(saved, key)).contains(SIGNED);
        assertThat(Checkpoint.open(SIGNED.note() + "— witness.example AAAAAAAA\n", key))
                .isPresent();
        assertThat(Checkpoint.open(SIGNED.note().replace("\n41\n", "\n40\n"), key))
                .isEmpty();
        assertThat(Checkpoint.open(SIGNED.note(), new SigningKey("the secret of someone else").verifier()))
                .isEmpty();
        for (int length = 0; length < SIGNED.note().length() - 2; length++) {
            assertThat(Checkpoint.open(SIGNED.note().substring(0, length), key)).isEmpty();
        }
    }

    @Test
    void refusesAShortSecretAndAKeyWithAnotherId() {
        assertThatThrownBy(() -> new SigningKey("short")).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> VerifierKey.parse("x" + KEY.verifier())).isInstanceOf(BadInputException.class);
    }
}
