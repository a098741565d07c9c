package org.vigente.host.embedded;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.vigente.engine.core.Message;

/**
 * Runs PostgreSQL's programs, which refuse root. Root runs them as {@code nobody}, who could not reach a directory
 * inside a private home by its path. So the directory is opened first and inherited as a descriptor: no permission
 * above it changes, and PostgreSQL keeps no privilege. Where root cannot become {@code nobody}, a user namespace shows
 * root under that name instead.
 */
final class PostgresAccount {
    private static final int NOBODY = 65_534;
    private static final List<String> AS_NOBODY =
            List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups", "--no-new-privs");
    private static final List<String> IN_NAMESPACE =
            List.of("unshare", "--user", "--map-user=" + NOBODY, "--map-group=" + NOBODY);

    private final Path home;
    private final List<String> prefix;

    private PostgresAccount(Path home, List<String> prefix) {
        this.home = home;
        this.prefix = prefix;
    }

    /** The account for a directory, which it is given. */
    static PostgresAccount owning(Path home) throws IOException {
        if (!isRoot()) {
            return new PostgresAccount(home, List.of());
        }
        for (List<String> prefix : List.of(AS_NOBODY, IN_NAMESPACE)) {
            var account = new PostgresAccount(home, prefix);
            if (account.works()) {
                return account;
            }
        }
        throw new EmbeddedException(Message.of("embedded.root"));
    }

    /** How the programs must name a file in the directory. */
    String pathOf(String name) {
        return isNobody() ? "/proc/self/fd/9/" + name : name;
    }

    /** Where unpacked programs go. They look up their own real path, so for nobody it must be an open one. */
    Path programCache() throws IOException {
        if (!isNobody()) {
            return home;
        }
        Path system = Path.of("/var/cache");
        Path cache = Files.isWritable(system)
                ? Files.createDirectories(system.resolve("vigente"))
                : Files.createTempDirectory("vigente");
        return Files.setPosixFilePermissions(cache, PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    /** Hands a file, or a directory with all in it, to the account. A restored copy may belong to root. */
    void give(Path root) throws IOException {
        int owner = isNobody() ? NOBODY : 0;
        if (prefix.isEmpty() || Files.getAttribute(root, "unix:uid").equals(owner)) {
            return;
        }
        try (Stream<Path> paths = Files.walk(root)) {
            List<Path> all = paths.toList();
            // The top goes last, so that an interrupted hand-over is taken up again.
            for (int i = all.size() - 1; i >= 0; i--) {
                Files.setAttribute(all.get(i), "unix:uid", owner, LinkOption.NOFOLLOW_LINKS);
            }
        }
    }

    ProcessBuilder command(List<String> program) {
        List<String> command = new ArrayList<>();
        if (isNobody()) {
            command.addAll(List.of("/bin/sh", "-c", "exec 9<\"$0\" && exec \"$@\"", home.toString()));
        }
        command.addAll(prefix);
        command.addAll(program);
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        // Neither our secrets nor the user's PG* variables are any of PostgreSQL's business.
        builder.environment().keySet().retainAll(List.of("PATH", "LD_LIBRARY_PATH"));
        builder.environment().put("LC_ALL", "C");
        return builder.directory(isNobody() ? new File("/") : home.toFile());
    }

    static int exitCodeOf(Process process) throws IOException {
        try {
            return process.waitFor();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for PostgreSQL");
        }
    }

    private boolean isNobody() {
        return prefix.equals(AS_NOBODY);
    }

    private boolean works() {
        try {
            give(home);
            return exitCodeOf(command(List.of("test", "-w", pathOf("."))).start()) == 0;
        } catch (IOException unavailable) {
            return false;
        }
    }

    private static boolean isRoot() throws IOException {
        Path self = Path.of("/proc/self");
        return Files.exists(self)
                ? Files.getAttribute(self, "unix:uid").equals(0)
                : "root".equals(System.getProperty("user.name"));
    }
}
