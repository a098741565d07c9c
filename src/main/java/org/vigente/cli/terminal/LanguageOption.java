package org.vigente.cli.terminal;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The option {@code --lang}, which every command inherits. */
public final class LanguageOption {
    private static final String NAME = "--lang";

    @Option(
            names = NAME,
            paramLabel = "en|es",
            scope = ScopeType.INHERIT,
            description = "The language of messages. Default: VIGENTE_LANG, or else English.")
    void check(@Nullable String tag) {
        if (tag != null && Language.tagged(tag).isEmpty()) {
            throw new ParameterException(
                    spec.commandLine(), Terminal.of(spec).word(Message.of("cli.not-a-language", tag)));
        }
    }

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    /** Read from the bare arguments, so that a mistake which stops their parsing is worded in it too. */
    static Language among(List<String> arguments, @Nullable String variable) {
        String tag = Objects.requireNonNullElse(variable, "");
        for (int i = 0; i < arguments.size() && !arguments.get(i).equals("--"); i++) {
            if (arguments.get(i).startsWith(NAME + "=")) {
                tag = arguments.get(i).substring(NAME.length() + 1);
            } else if (arguments.get(i).equals(NAME) && i + 1 < arguments.size()) {
                tag = arguments.get(i + 1);
            }
        }
        return Language.tagged(tag).orElse(Language.ENGLISH);
    }
}
