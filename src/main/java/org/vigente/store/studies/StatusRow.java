package org.vigente.store.studies;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.Engine;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;

/** What the last check of a study saw, and what came of it. */
@Entity
@Table(schema = "archive", name = "study_status")
public class StatusRow {
    public static final String CURRENT = "current";
    public static final String WAITING = "waiting";
    public static final String FAILED = "failed";

    @Id
    public String study;

    /** Rises with every check, so that a reviser can tell that another has overtaken it. */
    public long checks;

    public Instant checked;
    public String state;
    public @Nullable String cause;

    /** The same as a key and its arguments, unless an earlier release wrote it. */
    public byte @Nullable [] causeMessage;
    /** Whether it failed in a way that may pass, and so is to be tried again. */
    public boolean passing;

    public int edition;
    public long imports;
    public long changes;
    public long checksAnswered;
    public String engineVersion;

    /** Whether the check saw this edition and these imports, with this engine. */
    public boolean sawFiles(StudyInputs inputs) {
        return edition == inputs.edition() && imports == inputs.imports() && engineVersion.equals(Engine.VERSION);
    }

    public boolean sawEvents(StudyInputs inputs) {
        return changes == inputs.changes();
    }

    public void record(StudyInputs seen, String outcome, @Nullable Message reason, Instant now) {
        study = seen.study();
        checks++;
        checked = now;
        state = outcome;
        cause = null;
        causeMessage = null;
        if (reason != null) {
            var encoded = new Encoder();
            reason.encode(encoded);
            cause = Language.ENGLISH.word(reason);
            causeMessage = encoded.toBytes();
        }
        edition = seen.edition();
        imports = seen.imports();
        changes = seen.changes();
        checksAnswered = seen.checksAsked();
        engineVersion = Engine.VERSION;
    }

    /** Why the study waits or failed. */
    public @Nullable Message reason() {
        if (cause == null) {
            return null;
        }
        return causeMessage == null ? Message.verbatim(cause) : Message.decode(new Decoder(causeMessage));
    }
}
