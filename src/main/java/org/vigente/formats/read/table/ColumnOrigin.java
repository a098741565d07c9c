package org.vigente.formats.read.table;

import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;

/**
 * Where a column's values come from.
 *
 * @param header its header as written, or "" if it has none
 */
record ColumnOrigin(String header, Message message) implements Worded {
    static ColumnOrigin headed(String header) {
        return new ColumnOrigin(header, Message.verbatim(header));
    }

    static ColumnOrigin of(Message source) {
        return new ColumnOrigin("", source);
    }
}
