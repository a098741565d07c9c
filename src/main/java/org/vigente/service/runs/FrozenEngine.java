package org.vigente.service.runs;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Loads a released engine from its jar. It sees the JDK and that jar alone, which holds the libraries it was built with. */
final class FrozenEngine extends ClassLoader {
    /** The name in every frozen jar, wherever the current source keeps its own. */
    private static final String PORT = "org.vigente.engine.EnginePort";

    private final Map<String, byte[]> files = new HashMap<>();

    FrozenEngine(String name, byte[] jar) {
        super("engine-" + name, ClassLoader.getPlatformClassLoader());
        try (var entries = new ZipInputStream(new ByteArrayInputStream(jar))) {
            for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                files.put(entry.getName(), entries.readAllBytes());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    // The port's type is fixed by the interface that all engines share.
    @SuppressWarnings("unchecked")
    UnaryOperator<List<byte[]>> newPort() {
        try {
            return (UnaryOperator<List<byte[]>>)
                    loadClass(PORT).getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(getName() + " could not be started", e);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] code = files.get(name.replace('.', '/') + ".class");
        if (code == null) {
            throw new ClassNotFoundException(name);
        }
        return defineClass(name, code, 0, code.length);
    }
}
