package org.vigente;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual leads nowhere false, and its Spanish pages keep step with the English. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)#\\s]*)(?:#([^)\\s]+))?\\)");

    @Test
    void everyLinkLeadsToAFileAndItsHeading() throws IOException {
        List<Path> pages = new ArrayList<>(pages());
        pages.add(Path.of("README.md"));
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void everyPageCanBeReachedFromTheFrontPage() throws IOException {
        List<Path> reached = new ArrayList<>(List.of(Path.of("docs/README.md")));
        for (int next = 0; next < reached.size(); next++) {
            Path page = reached.get(next);
            for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
                Path target = page.resolveSibling(link.group(1)).normalize();
                target = Files.isDirectory(target) ? target.resolve("README.md") : target;
                if (target.toString().endsWith(".md") && Files.exists(target) && !reached.contains(target)) {
                    reached.add(target);
                }
            }
        }
        assertThat(reached).containsAll(pages());
    }

    @Test
    void everyPageOfMethodsHasAnExampleItsFailuresAndItsSources() throws IOException {
        assertThat(pages())
                .filteredOn(page -> page.startsWith("docs/methods") && !page.endsWith("README.md"))
                .isNotEmpty()
                .allSatisfy(page -> assertThat(page)
                        .content(StandardCharsets.UTF_8)
                        .contains("**Example.**", "When it fails", "## Bibliography"));
    }

    /** TutorialIT runs the English one. Only the language and the reasons given may differ. */
    @Test
    void theSpanishTutorialHasTheSameCommands() throws IOException {
        List<String> expected = new ArrayList<>(List.of("export VIGENTE_LANG=es"));
        expected.addAll(examples("docs/tutorial.md", "sh"));

        assertThat(examples("docs/tutorial.es.md", "sh")).isEqualTo(expected);
    }

    /** HowToTest runs the English examples. */
    @Test
    void theSpanishGuideHasOnlyExamplesOfTheEnglishPages() throws IOException {
        List<String> english = new ArrayList<>();
        for (Path page : pages()) {
            english.addAll(page.startsWith("docs/how-to") ? examples(page.toString(), "sh|yaml") : List.of());
        }

        assertThat(examples("docs/guides/demographers.es.md", "sh|yaml"))
                .isNotEmpty()
                .isSubsetOf(english);
    }

    private static List<String> examples(String page, String languages) throws IOException {
        return Pattern.compile("(?s)```(?:" + languages + ")\n(.*?)```")
                .matcher(Files.readString(Path.of(page)))
                .results()
                .flatMap(block -> block.group(1).lines())
                .map(line -> line.replaceAll("--reason \".*?\"", "--reason"))
                .toList();
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            return files.filter(file -> file.toString().endsWith(".md")).toList();
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .strip()
                        .replace(' ', '-')
                        .toLowerCase(Locale.ROOT))
                .toList();
    }
}
