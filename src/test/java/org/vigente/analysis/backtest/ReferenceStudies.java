package org.vigente.analysis.backtest;

import java.nio.file.Path;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.read.study.StudyFiles;
import org.vigente.testing.Shared;

/** The studies under src/test/resources/studies, which read the reference data. */
final class ReferenceStudies {
    private ReferenceStudies() {}

    static LoadedStudy load(String name) {
        Shared.path("data");
        return StudyFiles.read(Path.of("src/test/resources/studies", name + ".yaml"));
    }
}
