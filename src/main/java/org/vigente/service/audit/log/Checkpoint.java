package org.vigente.service.audit.log;

import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vigente.engine.core.Digest;

/**
 * The log's size and root, signed, in the form of C2SP's tlog-checkpoint.
 *
 * @param note the whole text, with its signatures
 */
public record Checkpoint(long size, Digest root, String note) {
    private static final Pattern HEAD = Pattern.compile("([^\n]+)\n(0|[1-9]\\d{0,17})\n([A-Za-z0-9+/]{43}=)\n");

    /** Empty unless the text is a checkpoint that this key signed. Line ends that an editor changed do not matter. */
    public static Optional<Checkpoint> open(String text, VerifierKey key) {
        String note = asSigned(text);
        Matcher head = HEAD.matcher(note);
        if (!head.lookingAt() || !head.group(1).equals(key.name()) || !key.signed(note)) {
            return Optional.empty();
        }
        return Optional.of(new Checkpoint(
                Long.parseLong(head.group(2)),
                Digest.fromBytes(Base64.getDecoder().decode(head.group(3))),
                note));
    }

    /** Whether the text has a checkpoint's form, whoever signed it. */
    public static boolean isOne(String text) {
        return HEAD.matcher(asSigned(text)).lookingAt();
    }

    private static String asSigned(String saved) {
        return saved.replace("\uFEFF", "").replace("\r\n", "\n").strip() + "\n";
    }
}
