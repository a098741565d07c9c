package org.vigente.study;

import org.vigente.observation.Kind;

/** One entry under a study's {@code observations}, with its further settings. */
public record SourceUse(String source, Kind kind, Options options) {}
