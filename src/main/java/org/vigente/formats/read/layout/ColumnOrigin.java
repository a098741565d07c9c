package org.vigente.formats.read.layout;

import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;

/**
 * Where a column's values come from.
 *
 * @param header its header as written, or "" if it has none
 */
public record ColumnOrigin(String header, Message message) implements Worded {
    public static ColumnOrigin headed(String header) {
        return new ColumnOrigin(header, Message.verbatim(header));
    }

    public static ColumnOrigin of(Message source) {
        return new ColumnOrigin("", source);
    }
}
