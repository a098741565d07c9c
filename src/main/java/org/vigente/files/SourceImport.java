package org.vigente.files;

/** A file that a study lists under {@code observations}, counted for its source. */
public record SourceImport(String source, CountedTable counted) {}
