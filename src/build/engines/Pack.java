import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Writes an engine's jar: its classes, the classes of its libraries that they name at any remove, and the libraries'
 * licences. Entries are sorted and have one date. Arguments: the jar, the folder of classes, the libraries.
 */
class Pack {
    private static final Pattern CLASS_NAME = Pattern.compile("org/hipparchus/[\\w/$]+");

    public static void main(String[] arguments) throws IOException {
        Map<String, byte[]> packed = new TreeMap<>();
        Path classes = Path.of(arguments[1]);
        try (var files = Files.walk(classes)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                packed.put(classes.relativize(file).toString(), Files.readAllBytes(file));
            }
        }
        Deque<byte[]> unread = new ArrayDeque<>(packed.values());
        Map<String, byte[]> offered = new HashMap<>();
        for (String library : List.of(arguments).subList(2, arguments.length)) {
            try (var jar = new ZipFile(library)) {
                for (ZipEntry entry : jar.stream().toList()) {
                    byte[] content = jar.getInputStream(entry).readAllBytes();
                    offered.put(entry.getName(), content);
                    if (entry.getName().matches("META-INF/(LICENSE|NOTICE).*")) {
                        packed.put(entry.getName().replace("/", "/" + Path.of(library).getFileName() + "-"), content);
                    }
                }
            }
        }
        while (!unread.isEmpty()) {
            CLASS_NAME.matcher(new String(unread.pop(), StandardCharsets.ISO_8859_1)).results().forEach(match -> {
                String name = match.group() + ".class";
                if (offered.containsKey(name) && packed.putIfAbsent(name, offered.get(name)) == null) {
                    unread.add(offered.get(name));
                }
            });
        }
        try (var jar = new ZipOutputStream(Files.newOutputStream(Path.of(arguments[0])))) {
            jar.setLevel(9);
            for (Map.Entry<String, byte[]> file : packed.entrySet()) {
                var entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                jar.putNextEntry(entry);
                jar.write(file.getValue());
            }
        }
    }
}
