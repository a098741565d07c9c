package org.vigente.files;

import org.vigente.observation.Digest;
import org.vigente.observation.Import;

/**
 * A file counted into cells.
 *
 * @param original the digest of the file's bytes
 * @param file the file's name, for messages and lineage
 */
public record CountedTable(Import table, Digest original, String file, ImportReport report) {}
