package org.vigente.store.access;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** A named token. Only the hash of its secret is stored. */
@Entity
@Table(schema = "archive", name = "token")
public class TokenRow {
    @Id
    public String name;

    public String hash;
    public String[] roles;
    public Instant created;
}
