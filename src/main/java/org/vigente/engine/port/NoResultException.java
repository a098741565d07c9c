package org.vigente.engine.port;

/** An engine gave no result for its inputs: the study is not valid for it, or lacks data. */
public final class NoResultException extends RuntimeException {
    NoResultException(String reason) {
        super(reason);
    }
}
