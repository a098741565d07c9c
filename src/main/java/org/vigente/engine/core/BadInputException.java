package org.vigente.engine.core;

import java.util.List;

/** A user's mistake. Each problem says where it is and how to fix it; none is shown with a stack trace. */
public final class BadInputException extends RuntimeException {
    private final List<String> problems;

    public BadInputException(String problem) {
        this(List.of(problem));
    }

    public BadInputException(List<String> problems) {
        super(String.join("\n", problems));
        this.problems = List.copyOf(problems);
    }

    public List<String> problems() {
        return problems;
    }

    @Override
    public String getMessage() {
        return String.join("\n", problems);
    }
}
