package org.vigente.formats.read.table;

import java.util.Collection;

/**
 * What a table is opened for.
 *
 * @param sought columns that single out the table wanted, when the file holds several
 * @param settled the columns of which the user chooses one value, or which the caller knows by name
 * @param events whether its figures are events over time, and not people on one day or a study's assumptions
 */
public record TableUse(Collection<String> sought, Collection<String> settled, boolean events) {}
