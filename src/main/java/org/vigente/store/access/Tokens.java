package org.vigente.store.access;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.vigente.engine.core.Digest;
import org.vigente.store.database.Sql;

/** Named tokens. Only the hash of each secret is stored. */
public final class Tokens {
    private static final String SELECT = "select name, roles, created from archive.token ";

    private Tokens() {}

    public record Token(String name, List<String> roles, Instant created) {}

    /** False if the name is taken. */
    public static boolean add(Token token, Digest hash) {
        return Sql.update(
                        "insert into archive.token values (?, ?, ?, ?) on conflict do nothing",
                        token.name(),
                        hash.hex(),
                        token.roles(),
                        token.created())
                > 0;
    }

    /** False if there is none of that name. */
    public static boolean remove(String name) {
        return Sql.update("delete from archive.token where name = ?", name) > 0;
    }

    public static List<Token> all() {
        return Sql.query(SELECT + "order by name", Tokens::read);
    }

    public static Optional<Token> withHash(Digest hash) {
        return Sql.query(SELECT + "where hash = ?", Tokens::read, hash.hex()).stream()
                .findFirst();
    }

    private static Token read(ResultSet row) throws SQLException {
        return new Token(row.getString(1), Sql.texts(row, 2), Objects.requireNonNull(Sql.instant(row, 3)));
    }
}
