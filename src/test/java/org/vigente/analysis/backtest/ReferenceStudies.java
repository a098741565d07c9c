package org.vigente.analysis.backtest;

import java.nio.file.Path;
import org.vigente.engine.Studies;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.testing.Shared;

/** The studies under src/test/resources/studies, which read the reference data. */
final class ReferenceStudies {
    private ReferenceStudies() {}

    static LoadedStudy load(String name) {
        Shared.path("data");
        return Studies.read(Path.of("src/test/resources/studies", name + ".yaml"));
    }
}
