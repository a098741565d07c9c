package org.vigente.store.studies;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;

/** Each study's last check. */
@ApplicationScoped
public class StatusRepository implements PanacheRepositoryBase<StatusRow, String> {
    /** Empty until the study's first check has ended. */
    public Optional<StatusRow> of(String study) {
        return findByIdOptional(study);
    }
}
