package org.vigente.engine.core;

import java.util.List;

/** A user's mistake. Each problem says where it is and how to fix it; none is shown with a stack trace. */
public final class BadInputException extends RuntimeException implements Worded {
    private final List<Message> problems;
    private final List<Choice> choices;

    public BadInputException(Message... problems) {
        this(List.of(problems), List.of());
    }

    private BadInputException(List<Message> problems, List<Choice> choices) {
        this.problems = problems;
        this.choices = List.copyOf(choices);
    }

    public static BadInputException of(String key, Object... arguments) {
        return new BadInputException(Message.of(key, arguments));
    }

    public static BadInputException ofAll(List<Message> problems) {
        return new BadInputException(problems.toArray(Message[]::new));
    }

    /** This refusal, with the options that would settle it. */
    public BadInputException offering(List<Choice> offered) {
        return new BadInputException(problems, offered);
    }

    public List<Choice> choices() {
        return choices;
    }

    public List<Message> messages() {
        return problems;
    }

    /** The problems, one to a line. */
    @Override
    public Message message() {
        return Message.joined("\n", problems);
    }

    /** In English, for logs. */
    @Override
    public String getMessage() {
        return Language.ENGLISH.word(this);
    }
}
