package org.vigente.formats.read.study;

import org.vigente.formats.read.counts.CountedTable;

/** A file that a study lists under {@code observations}, counted for its source. */
public record SourceImport(String source, CountedTable counted) {}
