package org.vigente.formats.write.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;

/** The console's static files, which the server serves and the HTML report embeds. */
public final class ConsoleFiles {
    /** The name that the chart library goes by, whatever its version. */
    static final String CHARTS = "chart.js";

    private static final Pattern NAME = Pattern.compile("([a-z]+/)?[a-z-]+\\.(html|js|css|svg)");

    private ConsoleFiles() {}

    /** A file by its path within the console, such as {@code pages/overview.js}. */
    public static Optional<String> find(String name) {
        if (name.equals(CHARTS)) {
            return resource("META-INF/resources/webjars/chart.js/" + chartsVersion() + "/dist/chart.umd.min.js")
                    .map(code -> code.replaceFirst("//# sourceMappingURL=.*", ""));
        }
        return NAME.matcher(name).matches() ? resource("console/" + name) : Optional.empty();
    }

    /** The media type of a file that {@link #find} has found. */
    public static String mediaType(String name) {
        return switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "html" -> "text/html;charset=utf-8";
            case "js" -> "text/javascript;charset=utf-8";
            case "css" -> "text/css;charset=utf-8";
            default -> "image/svg+xml";
        };
    }

    private static String chartsVersion() {
        var properties = new Properties();
        try (InputStream in = loader().getResourceAsStream("META-INF/maven/org.webjars.npm/chart.js/pom.properties")) {
            properties.load(Objects.requireNonNull(in, "This build lacks Chart.js"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return properties.getProperty("version");
    }

    private static Optional<String> resource(String path) {
        try (InputStream in = loader().getResourceAsStream(path)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ClassLoader loader() {
        return ConsoleFiles.class.getClassLoader();
    }
}
