package org.vigente.formats.read.cells;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.vigente.engine.core.BadInputException;

/** Works out a text file's encoding from all of its bytes: its first accent may be on its last line. */
public final class Encodings {
    private static final int BUFFER = 1 << 16;
    private static final String USUAL_LETTERS = "áéíóúñãõçâêôü";

    /** In lower case alone, since some of their capitals are Portuguese letters on another page. */
    private static final String NORDIC_LETTERS = "åäöæø";

    private static final List<String> ONE_BYTE = List.of("windows-1252", "x-MacRoman", "IBM850");

    private Encodings() {}

    public static Charset detect(Path path, String file) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(path)) {
            start = in.readNBytes(512);
        }
        var zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        String mark = new String(start, 0, Math.min(2, start.length), StandardCharsets.ISO_8859_1);
        if (mark.equals("\377\376") || (zeros[1] > start.length / 3 && zeros[0] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (mark.equals("\376\377") || (zeros[0] > start.length / 3 && zeros[1] == 0)) {
            return StandardCharsets.UTF_16BE;
        }
        long broken = 0;
        long sound = 0;
        try (Reader in = new InputStreamReader(Files.newInputStream(path), StandardCharsets.UTF_8)) {
            var text = new char[BUFFER];
            for (int read = in.read(text); read >= 0; read = in.read(text)) {
                for (int i = 0; i < read; i++) {
                    broken += text[i] == '\uFFFD' ? 1 : 0;
                    sound += text[i] > 0x7F && text[i] <= 0xFF ? 1 : 0;
                }
            }
        }
        if (broken > 0 && sound > 0 && 10 * sound >= broken) {
            throw BadInputException.of("format.mixed-encodings", file);
        }
        return broken == 0 ? StandardCharsets.UTF_8 : oneByte(path);
    }

    /** The code page under which the most bytes are letters of Spanish, Portuguese or a Nordic language; Windows' in a tie. */
    private static Charset oneByte(Path path) throws IOException {
        var seen = new long[256];
        var inWords = new long[256];
        var inNumbers = new long[256];
        try (InputStream in = Files.newInputStream(path)) {
            var bytes = new byte[BUFFER];
            int before = 0;
            int middle = 0;
            for (int read = in.read(bytes); read >= 0; read = in.read(bytes)) {
                for (int i = 0; i < read; i++) {
                    int after = bytes[i] & 0xFF;
                    seen[after]++;
                    if (middle > 0x7F) {
                        // An apostrophe stands before an s or a t in English.
                        inWords[middle] += Character.isLetter(before)
                                        && after >= 'a'
                                        && after <= 'z'
                                        && after != 's'
                                        && after != 't'
                                ? 1
                                : 0;
                        inNumbers[middle] += Character.isDigit(before) && Character.isDigit(after) ? 1 : 0;
                    }
                    before = middle;
                    middle = after;
                }
            }
        }
        Charset best = Charset.forName(ONE_BYTE.get(0));
        long most = -1;
        for (String name : ONE_BYTE.stream().filter(Charset::isSupported).toList()) {
            Charset charset = Charset.forName(name);
            long letters = 0;
            for (int code = 0x80; code < seen.length; code++) {
                char letter = new String(new byte[] {(byte) code}, charset).charAt(0);
                if (USUAL_LETTERS.indexOf(Character.toLowerCase(letter)) >= 0 || NORDIC_LETTERS.indexOf(letter) >= 0) {
                    letters += seen[code] - inNumbers[code];
                } else if (most < 0 && "–—’“”\u00A0".indexOf(letter) >= 0) {
                    // Windows' punctuation is letters on the other pages, and so counts for it, except inside a word.
                    letters += seen[code] - inWords[code];
                }
            }
            if (letters > most) {
                most = letters;
                best = charset;
            }
        }
        return best;
    }
}
