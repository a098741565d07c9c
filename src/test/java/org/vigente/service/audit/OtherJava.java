package org.vigente.service.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a Java of another release, beside the running one or in a variable such as JAVA_HOME_25_X64. */
final class OtherJava {
    private static final Pattern RELEASE = Pattern.compile("JAVA_VERSION=\"(\\d+)");

    private OtherJava() {}

    /** The home of the newest that can run Vigente. */
    static Optional<Path> find() throws IOException {
        List<Path> homes = new ArrayList<>();
        try (Stream<Path> beside = Files.list(Path.of(System.getProperty("java.home"), ".."))) {
            beside.forEach(homes::add);
        }
        System.getenv().forEach((name, value) -> {
            if (name.startsWith("JAVA_HOME_")) {
                homes.add(Path.of(value));
            }
        });
        var found = new TreeMap<Integer, Path>();
        for (Path home : homes) {
            if (Files.isRegularFile(home.resolve("release")) && Files.isExecutable(home.resolve("bin/java"))) {
                Matcher release = RELEASE.matcher(Files.readString(home.resolve("release")));
                if (release.find()) {
                    found.put(Integer.valueOf(release.group(1)), home);
                }
            }
        }
        found.remove(Runtime.version().feature());
        return found.tailMap(17).values().stream().reduce((older, newer) -> newer);
    }
}
