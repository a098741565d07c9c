package org.vigente.engine.demography;

import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;

/** A formula was given a value that it cannot take. It knows no file or row; a caller that does adds them. */
public final class UnsuitableValueException extends IllegalArgumentException implements Worded {
    private final Message problem;

    public UnsuitableValueException(Message problem) {
        this.problem = problem;
    }

    @Override
    public Message message() {
        return problem;
    }

    /** In English, for logs. */
    @Override
    public String getMessage() {
        return Language.ENGLISH.word(problem);
    }
}
