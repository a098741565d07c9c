package org.vigente.formats.read.counts;

import org.vigente.engine.core.Digest;
import org.vigente.engine.observation.Import;

/**
 * A file counted into cells.
 *
 * @param original the digest of the file's bytes
 * @param file the file's name, for messages and lineage
 */
public record CountedTable(Import table, Digest original, String file, ImportReport report) {}
