package org.vigente.store.access;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.panache.common.Sort;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.vigente.engine.core.Digest;
import org.vigente.store.database.Sql;

/** The named tokens. */
@ApplicationScoped
public class TokenRepository implements PanacheRepositoryBase<TokenRow, String> {
    /** False if the name is taken. One statement decides, so that two requests for a name cannot both pass a check. */
    public boolean add(String name, Digest hash, List<String> roles, Instant created) {
        return Sql.update(
                        "insert into archive.token values (?, ?, ?, ?) on conflict do nothing",
                        name,
                        hash.hex(),
                        roles,
                        created)
                > 0;
    }

    /** False if there is none of that name. */
    public boolean remove(String name) {
        return delete("name", name) > 0;
    }

    public List<TokenRow> byName() {
        return listAll(Sort.by("name"));
    }

    public Optional<TokenRow> withHash(Digest hash) {
        return find("hash", hash.hex()).firstResultOptional();
    }
}
