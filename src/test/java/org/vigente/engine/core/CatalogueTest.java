package org.vigente.engine.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.vigente.engine.method.targets.TargetIndicator;

/** Holds the two languages in step with each other, and with the source that names their keys. */
class CatalogueTest {
    private static final Set<String> FACTORIES =
            Set.of("Message.of", "Message.counted", "BadInputException.of", "CommandFailedException.of");
    private static final Map<String, String> ENGLISH = new TreeMap<>();
    private static final Map<String, String> SPANISH = new TreeMap<>();
    private static final Set<String> LITERALS = new HashSet<>();
    private static final List<Call> CALLS = new ArrayList<>();

    private record Call(String key, int arguments) {}

    @BeforeAll
    static void readTheCatalogueAndTheSource() throws IOException {
        for (Path file : files("src/main/resources/messages", ".properties")) {
            String name = file.getFileName().toString().replace(".properties", "");
            var patterns = new Properties() {
                @Override
                public synchronized Object put(Object key, Object value) {
                    assertThat(containsKey(key)).as("%s twice in %s", key, file).isFalse();
                    return super.put(key, value);
                }
            };
            try (Reader in = Files.newBufferedReader(file)) {
                patterns.load(in);
            }
            for (String key : patterns.stringPropertyNames()) {
                assertThat(key).startsWith(name.replace("_es", "") + ".");
                (name.endsWith("_es") ? SPANISH : ENGLISH).put(key, patterns.getProperty(key));
            }
        }
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager manager = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            var sources = manager.getJavaFileObjectsFromPaths(files("src/main/java", ".java"));
            for (CompilationUnitTree unit :
                    ((JavacTask) compiler.getTask(null, manager, null, null, null, sources)).parse()) {
                unit.accept(new KeyFinder(), null);
            }
        }
    }

    @Test
    void bothLanguagesHaveTheSameKeysAndPlaceholders() {
        assertThat(SPANISH.keySet()).isNotEmpty().containsExactlyElementsOf(ENGLISH.keySet());
        ENGLISH.forEach((key, pattern) ->
                assertThat(placeholders(SPANISH.get(key))).as(key).isEqualTo(placeholders(pattern)));
    }

    @Test
    void aWarningSaysItsCodesInWordsAndKeepsTheUsersNames() {
        assertThat(Language.ENGLISH.word(
                        "targets.missed", "main", Message.of("targets.stated", "tfr", "total", 2, 2040)))
                .startsWith(
                        "In the central scenario, a target is not met: the total fertility of the whole territory at 2 in 2040.");
        assertThat(Language.SPANISH.word(
                        "targets.missed", "alta", Message.of("targets.stated", "tfr", "Salto", 2, 2040)))
                .contains("escenario alta", "la tasa global de fecundidad de Salto");
        assertThat(TargetIndicator.values()).allMatch(indicator -> ENGLISH.containsKey("codes." + indicator.label()));
    }

    @Test
    void everyPlaceholderCanBePrinted() {
        Stream.of(ENGLISH, SPANISH)
                .forEach(patterns -> patterns.forEach((key, pattern) -> {
                    assertThat(Language.PLACEHOLDER.matcher(pattern).replaceAll(""))
                            .as(key)
                            .doesNotContain("%");
                    Object[] numbers = Stream.generate(() -> 1).limit(20).toArray();
                    assertThat(Language.SPANISH.word(key, numbers)).doesNotStartWith(key);
                }));
    }

    @Test
    void theSourceGivesEachKeyTheArgumentsThatItPrints() {
        assertThat(CALLS).isNotEmpty().allSatisfy(call -> {
            assertThat(ENGLISH.get(call.key()))
                    .as("the wording of %s", call.key())
                    .isNotNull();
            SortedMap<Integer, String> used = placeholders(ENGLISH.get(call.key()));
            int printed = used.isEmpty() ? 0 : used.lastKey();
            if (call.key().endsWith(".one")) {
                assertThat(call.arguments()).as(call.key()).isGreaterThanOrEqualTo(printed);
            } else {
                assertThat(call.arguments()).as(call.key()).isEqualTo(printed);
            }
        });
    }

    /** A key that is put together at run time starts with a literal that ends in a dot or a hyphen. */
    @Test
    void everyKeyIsUsed() {
        List<String> starts = LITERALS.stream()
                .filter(text -> text.matches("[a-z-]+\\.([\\w.-]*[.-])?"))
                .toList();

        assertThat(ENGLISH.keySet().stream()
                        .filter(key -> !LITERALS.contains(key.replaceFirst("\\.one$", "")))
                        .filter(key -> starts.stream().noneMatch(key::startsWith)))
                .isEmpty();
    }

    private static SortedMap<Integer, String> placeholders(String pattern) {
        SortedMap<Integer, String> byPosition = new TreeMap<>();
        Matcher found = Language.PLACEHOLDER.matcher(pattern);
        int next = 1;
        while (found.find()) {
            if (!"%n".contains(found.group(3))) {
                int position = found.group(1) == null ? next++ : Integer.parseInt(found.group(1));
                byPosition.put(position, found.group(2).replace("#", "") + found.group(3));
            }
        }
        return byPosition;
    }

    private static List<Path> files(String folder, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(Path.of(folder))) {
            return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
        }
    }

    private static final class KeyFinder extends TreeScanner<Void, Void> {
        @Override
        public Void visitLiteral(LiteralTree literal, Void nothing) {
            LITERALS.add(String.valueOf(literal.getValue()));
            return null;
        }

        @Override
        public Void visitMethodInvocation(MethodInvocationTree call, Void nothing) {
            String method = call.getMethodSelect().toString();
            if (FACTORIES.contains(method) && call.getArguments().get(0) instanceof LiteralTree key) {
                CALLS.add(
                        new Call(key.getValue().toString(), call.getArguments().size() - 1));
                if (method.endsWith("counted")) {
                    CALLS.add(new Call(
                            key.getValue() + ".one", call.getArguments().size() - 1));
                }
            }
            return super.visitMethodInvocation(call, nothing);
        }
    }
}
