package org.vigente.messaging;

/**
 * Why a message was refused. No part of it repeats anything that the sender wrote.
 *
 * @param field the attribute, or {@code data.} and the field; empty when the whole message is at fault
 * @param reason a code for programs, such as {@code not-json}, {@code out-of-range} or {@code future}
 * @param message what is wrong and how to put it right
 */
public record Rejection(String field, String reason, String message) {}
