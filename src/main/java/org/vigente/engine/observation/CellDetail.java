package org.vigente.engine.observation;

/** What a table may say of its cases, beyond their number. */
public enum CellDetail {
    REGION,
    SEX,
    AGE,
    MONTH,
    REGISTRATION;

    boolean isIn(Cell cell) {
        return switch (this) {
            case REGION -> Import.isNamed(cell.region());
            case SEX -> cell.sex() >= 0;
            case AGE -> cell.age() >= 0 || cell.birthYear() >= 0;
            case MONTH -> cell.period().months() == 1;
            case REGISTRATION -> cell.registered() >= 0;
        };
    }
}
