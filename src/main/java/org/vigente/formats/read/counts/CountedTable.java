package org.vigente.formats.read.counts;

import java.util.ArrayList;
import java.util.List;
import org.vigente.engine.core.Digest;
import org.vigente.engine.observation.Import;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.notes.Doubt;

/**
 * A file counted into cells.
 *
 * @param original the digest of the file's bytes
 * @param file the file's name, for messages and lineage
 */
public record CountedTable(Import table, Digest original, String file, ImportReport report) {
    public Magnitudes.YearlyCounts yearly() {
        return Magnitudes.YearlyCounts.of(file, table);
    }

    /** This table, with what the last net finds beside some studies' bases and some other tables. */
    public CountedTable comparedWith(List<Study> studies, List<Magnitudes.YearlyCounts> others) {
        Magnitudes.YearlyCounts own = yearly();
        List<Doubt> doubts = new ArrayList<>();
        studies.forEach(study -> doubts.addAll(Magnitudes.againstBase(own, study)));
        others.forEach(other -> doubts.addAll(Magnitudes.beside(own, other)));
        return new CountedTable(table, original, file, report.with(doubts));
    }
}
