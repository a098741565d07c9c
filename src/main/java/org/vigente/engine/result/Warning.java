package org.vigente.engine.result;

import org.vigente.engine.core.Message;

/**
 * Something a reader of the figures should know.
 *
 * @param code a stable name for programs, such as {@code unknown-region}
 * @param message the cause and what was done about it
 */
public record Warning(String code, Message message) {}
