package org.vigente.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.ResourceBundle;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.core.Language;
import org.vigente.testing.Run;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class UsageTest {
    /** Picocli passes over a key that names nothing, so a misspelt one would leave its line in English. */
    @Test
    void everySpanishLineIsShownByItsCommand() {
        ResourceBundle spanish = ResourceBundle.getBundle("usage.commands", Language.SPANISH.locale());
        var shown = new StringBuilder();
        collectHelp(Vigente.commandLine().setResourceBundle(spanish), shown);
        String all = shown.toString().replaceAll("\\s", "");
        assertThat(spanish.keySet())
                .isNotEmpty()
                .allSatisfy(
                        key -> assertThat(all.contains(spanish.getString(key).replaceAll("\\s|%n", "")))
                                .as(key)
                                .isTrue());
    }

    @Test
    void everyCommandAndOptionHasSpanishHelp() {
        ResourceBundle spanish = ResourceBundle.getBundle("usage.commands", Language.SPANISH.locale());
        Map<String, String> english = descriptions(Vigente.commandLine());
        Map<String, String> translated = descriptions(Vigente.commandLine().setResourceBundle(spanish));

        assertThat(english).containsKeys("vigente study add", "vigente export --where");
        assertThat(english.keySet().stream().filter(name -> english.get(name).equals(translated.get(name))))
                .as("without a line in usage/commands_es.properties")
                .isEmpty();
    }

    @Test
    void helpIsInTheChosenLanguageAndOtherwiseInEnglish() {
        assertThat(Run.of("study", "add", "--help", "--lang", "es").ok())
                .startsWith("Uso: vigente study add")
                .contains("El archivo del estudio.", "Muestra esta ayuda")
                .doesNotContain(" the ");
        assertThat(Run.of("--lang", "es", "help", "export").ok())
                .contains("Muestra una tabla", "region=Salto")
                .doesNotContain(" the ");
        assertThat(Run.of("study", "add", "--help").ok()).startsWith("Usage:").contains("The study file.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "versions | Falta el valor de: STUDY",
                "statu | ¿Quiso decir status",
                "versions a --after x | --after: 'x' no es un valor válido.",
                "versions a --after 1 --after 2 | Indique --after una sola vez.",
                "send a --timeout 9h | '9h' no es una duración",
                "release a 1 --final --provisional | Indique solo una"
            })
    void aMistakeInTheArgumentsIsToldInSpanish(String arguments, String expected) {
        Run run = Run.of(("--lang es " + arguments).split(" "));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(expected);
    }

    private static void collectHelp(CommandLine command, StringBuilder shown) {
        shown.append(command.getUsageMessage(CommandLine.Help.Ansi.OFF));
        command.getSubcommands().values().forEach(inner -> collectHelp(inner, shown));
    }

    private static Map<String, String> descriptions(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        Map<String, String> found = new TreeMap<>();
        found.put(spec.qualifiedName(), String.join(" ", spec.usageMessage().description()));
        for (ArgSpec argument : spec.args()) {
            if (!argument.hidden()) {
                String name = argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
                found.put(spec.qualifiedName() + " " + name, String.join(" ", argument.description()));
            }
        }
        command.getSubcommands().values().forEach(inner -> found.putAll(descriptions(inner)));
        return found;
    }

    @Test
    void aCommandThatIsReadAloneIsTheSame() {
        Vigente.commandLine()
                .getSubcommands()
                .forEach((name, command) -> assertThat(Vigente.commandLine(name)
                                .getSubcommands()
                                .get(name)
                                .getUsageMessage())
                        .isEqualTo(command.getUsageMessage()));
        assertThat(Vigente.commandLine("project", "status").getSubcommands()).containsOnlyKeys("project");
        assertThat(Vigente.commandLine("help", "status").getSubcommands()).containsKey("status");
    }
}
