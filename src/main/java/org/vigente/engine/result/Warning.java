package org.vigente.engine.result;

/**
 * Something a reader of the figures should know.
 *
 * @param code a stable name for programs, such as {@code unknown-region}
 * @param message the cause and what was done about it, in plain words
 */
public record Warning(String code, String message) {}
