package org.vigente.engine.source;

/** A dimension that a source may or may not state. */
public enum Breakdown {
    REGION,
    SEX,
    AGE,
    MONTH
}
