package org.vigente.service.runs;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.vigente.engine.Engine;
import org.vigente.engine.EnginePort;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.port.EngineSession;

/** The current engine, and the frozen ones that this release ships. A version names its engine, and never supplies it. */
@Singleton
public class Engines {
    private static final String FOLDER = "/engines/";

    /** The digest of each frozen engine's jar, by its name. */
    private static final Map<String, String> FROZEN = new String(resource("shipped.txt"), StandardCharsets.UTF_8)
            .lines()
            .map(line -> line.split(" ", -1))
            .collect(Collectors.toUnmodifiableMap(line -> line[0], line -> line[1]));

    /** Classes are loaded once for a process, so that they are compiled once. */
    private static final Map<String, FrozenEngine> LOADED = new ConcurrentHashMap<>();

    public SortedSet<String> names() {
        SortedSet<String> names = new TreeSet<>(FROZEN.keySet());
        names.add(Engine.VERSION);
        return names;
    }

    /** A new instance, which starts from nothing. Throws a {@link NotReproducedException} if it is not shipped. */
    public EngineSession open(String name) {
        if (name.equals(Engine.VERSION)) {
            return new EngineSession(new EnginePort());
        }
        if (!FROZEN.containsKey(name)) {
            throw new NotReproducedException(Message.of("runs.no-such-engine", name, Message.and(names())));
        }
        return new EngineSession(LOADED.computeIfAbsent(name, Engines::load).newPort());
    }

    private static FrozenEngine load(String name) {
        byte[] jar = resource("engine-" + name + ".jar");
        if (!Digest.of(jar).hex().equals(FROZEN.get(name))) {
            throw new IllegalStateException("The jar of engine " + name + " is not the one that was frozen");
        }
        return new FrozenEngine(name, jar);
    }

    private static byte[] resource(String name) {
        try (InputStream in = Engines.class.getResourceAsStream(FOLDER + name)) {
            return Objects.requireNonNull(in, name).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
