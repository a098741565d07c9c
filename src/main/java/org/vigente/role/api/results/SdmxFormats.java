package org.vigente.role.api.results;

import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.vigente.engine.core.Message;
import org.vigente.formats.write.options.ExportOptions.Format;
import org.vigente.role.api.http.Problem;

/** Chooses the media type of an SDMX answer. A type's parameters count, so nobody gets another version than asked. */
final class SdmxFormats {
    static final String CSV_1 = "application/vnd.sdmx.data+csv; version=1.0.0";
    private static final List<String> DATA = List.of(Format.SDMX.mediaType(), CSV_1, Format.SDMX_ML.mediaType());
    private static final List<String> STRUCTURE = List.of(Format.SDMX_STRUCTURE.mediaType());

    /** The options of SDMX-CSV, at the only values that are written. */
    private static final Map<String, String> OPTIONS = Map.of("labels", "id", "timeformat", "original", "keys", "none");

    private SdmxFormats() {}

    /** Browsers and HTTP libraries list XML before "anything", so plain XML counts only where nothing else does. */
    static String ofData(List<MediaType> accepted) {
        return choose(accepted, DATA, Format.SDMX_ML);
    }

    static String ofStructure(List<MediaType> accepted) {
        return choose(accepted, STRUCTURE, Format.SDMX_STRUCTURE);
    }

    private static String choose(List<MediaType> accepted, List<String> offered, Format xml) {
        List<MediaType> wanted = accepted.stream()
                .filter(type -> !type.getParameters().getOrDefault("q", "1").matches("0(\\.0*)?"))
                .toList();
        return wanted.stream()
                .flatMap(type -> offered.stream().filter(ours -> satisfies(MediaType.valueOf(ours), type)))
                .findFirst()
                .or(() -> Optional.of(xml.mediaType())
                        .filter(unused -> wanted.stream().anyMatch(SdmxFormats::isPlainXml)))
                .orElseThrow(() -> Problem.exception(406, Message.of("sdmx.media-types", offered)));
    }

    private static boolean satisfies(MediaType ours, MediaType wanted) {
        boolean plainCsv = ours.getSubtype().endsWith("+csv") && wanted.isCompatible(new MediaType("text", "csv"));
        String version = ours.getParameters().getOrDefault("version", "");
        Map<String, String> asked = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        asked.putAll(wanted.getParameters());
        return (plainCsv || wanted.isCompatible(ours))
                && significant(asked.getOrDefault("version", version)).equals(significant(version))
                && OPTIONS.entrySet().stream()
                        .allMatch(option -> asked.getOrDefault(option.getKey(), option.getValue())
                                .equals(option.getValue()));
    }

    /** "2+.0.0" asks for 2.0.0 or later, and "2.0" is the same version. */
    private static String significant(String version) {
        return version.replace("+", "").replaceFirst("(\\.0){1,2}$", "");
    }

    private static boolean isPlainXml(MediaType type) {
        return type.isCompatible(MediaType.APPLICATION_XML_TYPE) || type.isCompatible(MediaType.TEXT_XML_TYPE);
    }
}
