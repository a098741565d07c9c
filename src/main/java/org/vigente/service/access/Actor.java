package org.vigente.service.access;

/** Who asks for a use case. */
public interface Actor {
    /** As it is recorded. */
    String name();

    /** Whether it may see what is not released, and small counts. */
    boolean seesAll();

    boolean releases();

    boolean sends(String source);
}
