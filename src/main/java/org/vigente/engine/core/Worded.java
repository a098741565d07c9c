package org.vigente.engine.core;

/** A value that reads differently in each language, and so stands in a message as a message of its own. */
public interface Worded {
    Message message();
}
