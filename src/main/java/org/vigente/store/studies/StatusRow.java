package org.vigente.store.studies;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.Engine;
import org.vigente.engine.core.Message;

/** What the last check of a study saw, and what came of it. */
@Entity
@Table(schema = "archive", name = "study_status")
public class StatusRow extends PanacheEntityBase {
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
    public int edition;
    public long imports;
    public long changes;
    public long checksAnswered;
    public String engineVersion;

    public static Optional<StatusRow> of(String study) {
        return findByIdOptional(study);
    }

    /** Whether the check saw this edition and these imports, with this engine. */
    public boolean sawFiles(StudyInputs inputs) {
        return edition == inputs.edition() && imports == inputs.imports() && engineVersion.equals(Engine.VERSION);
    }

    public boolean sawEvents(StudyInputs inputs) {
        return changes == inputs.changes();
    }

    public void record(StudyInputs seen, String outcome, @Nullable String reason, Instant now) {
        study = seen.study();
        checks++;
        checked = now;
        state = outcome;
        cause = reason;
        edition = seen.edition();
        imports = seen.imports();
        changes = seen.changes();
        checksAnswered = seen.checksAsked();
        engineVersion = Engine.VERSION;
        persist();
    }

    /** Why the study waits or failed. */
    public @Nullable Message reason() {
        return cause == null ? null : Message.verbatim(cause);
    }
}
