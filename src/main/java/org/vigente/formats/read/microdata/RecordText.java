package org.vigente.formats.read.microdata;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.InputFile;

/** Text in fields of a fixed width. */
final class RecordText {
    private RecordText() {}

    /** The field's text. Programs write UTF-8 without declaring it, so bytes that are sound UTF-8 are taken as such. */
    static String of(byte[] bytes, int from, int length, Charset otherwise) {
        int end = from + length;
        while (end > from && (bytes[end - 1] == ' ' || bytes[end - 1] == 0)) {
            end--;
        }
        if (end == from) {
            return "";
        }
        String text = new String(bytes, from, end - from, StandardCharsets.UTF_8);
        return CellText.clean(text.indexOf('\uFFFD') < 0 ? text : new String(bytes, from, end - from, otherwise));
    }

    static String of(byte[] bytes, Charset otherwise) {
        return of(bytes, 0, bytes.length, otherwise);
    }

    /** The encoding that the user gave, or else the one that the file declares, or else Windows' Western one. */
    static Charset encoding(InputFile file, String declared) {
        Charset given = file.encoding();
        if (given != null) {
            return given;
        }
        return Charset.forName(
                declared.matches("\\w[\\w-]*") && Charset.isSupported(declared) ? declared : "windows-1252");
    }
}
