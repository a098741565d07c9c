package org.vigente.engine;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;

/** The inputs of a released engine's recorded cases, as its release wrote them. The file holds each distinct part once. */
public final class RecordedInputs {
    private static final String FORM = "vigente.recorded-inputs";

    private RecordedInputs() {}

    public static Map<String, List<byte[]>> read(String engine) throws IOException {
        try (var file = new XZInputStream(Files.newInputStream(file(engine)))) {
            Decoder in = Decoder.of(file.readAllBytes(), FORM, 1);
            List<byte[]> parts = Stream.generate(in::bytes).limit(in.count()).toList();
            Map<String, List<byte[]>> cases = new LinkedHashMap<>();
            for (int left = in.count(); left > 0; left--) {
                cases.put(
                        in.text(),
                        Stream.generate(() -> in.oneOf(parts)).limit(in.count()).toList());
            }
            return cases;
        }
    }

    static boolean exist(String engine) {
        return Files.exists(file(engine));
    }

    static void write(String engine, Map<String, List<byte[]>> cases) throws IOException {
        List<ByteBuffer> parts = cases.values().stream()
                .flatMap(List::stream)
                .map(ByteBuffer::wrap)
                .distinct()
                .toList();
        Encoder out = Encoder.of(FORM, 1).integer(parts.size());
        parts.forEach(part -> out.bytes(part.array()));
        out.integer(cases.size());
        cases.forEach((name, inputs) -> {
            out.text(name).integer(inputs.size());
            inputs.forEach(part -> out.integer(parts.indexOf(ByteBuffer.wrap(part))));
        });
        try (var file = new XZOutputStream(
                Files.newOutputStream(file(engine), StandardOpenOption.CREATE_NEW), new LZMA2Options())) {
            file.write(out.toBytes());
        }
    }

    private static Path file(String engine) {
        return Path.of("src/test/resources/compatibility", "engine-" + engine + "-inputs.xz");
    }
}
