package org.vigente.engine.step;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Warning;

class StepNotesTest {
    private final StepNotes notes = new StepNotes();

    @Test
    void oneMessageRaisedForSeveralYearsIsOneWarningThatNamesTheirRuns() {
        for (int year : new int[] {2020, 2011, 2012, 2013}) {
            notes.warn("code", Message.and(List.of("Salto", Message.joined("", List.of(StepNotes.YEARS)))), year);
        }

        assertThat(notes.warnings()).hasSize(1);
        Message merged = notes.warnings().get(0).message();
        assertThat(Language.ENGLISH.word(merged)).isEqualTo("Salto and 2011 to 2013, 2020");
        assertThat(Language.SPANISH.word(merged)).isEqualTo("Salto y 2011 a 2013, 2020");
    }

    @Test
    void figuresThatPrintAlikeMakeOneWarningAndOthersDoNot() {
        notes.warn("code", Message.of("core.and", Warning.rounded(1.251, 2), StepNotes.YEARS), 2011);
        notes.warn("code", Message.of("core.and", Warning.rounded(1.249, 2), StepNotes.YEARS), 2012);
        notes.warn("code", Message.of("core.and", Warning.rounded(1.255, 2), StepNotes.YEARS), 2013);

        assertThat(notes.warnings())
                .extracting(warning -> Language.ENGLISH.word(warning.message()))
                .containsExactly("1.25 and 2011 to 2012", "1.26 and 2013");
    }
}
