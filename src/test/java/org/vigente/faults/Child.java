package org.vigente.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongPredicate;
import org.vigente.messaging.Futures;

/** A process that is started again whenever it ends, as a supervisor would. It signals no process but its own. */
final class Child implements AutoCloseable {
    private static final long RESTART_MILLIS = 1000;

    final String name;
    final Path log;
    private final ProcessBuilder command;
    private final LongPredicate readiness;
    private Process process;
    private boolean wanted;
    private boolean killed;
    private int exits;

    /** {@code readiness} says whether the process with a given id has finished starting. */
    Child(String name, ProcessBuilder command, Path log, LongPredicate readiness) {
        this.name = name;
        this.log = log;
        this.readiness = readiness;
        this.command = command.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    }

    synchronized void start() {
        wanted = true;
        launch();
    }

    synchronized boolean isWanted() {
        return wanted;
    }

    synchronized boolean isUp() {
        return wanted && process.isAlive() && readiness.test(process.pid());
    }

    /** How often it ended without being killed. */
    synchronized int exits() {
        return exits;
    }

    /** SIGKILL. False if it was not running. */
    synchronized boolean kill() {
        if (process == null || !process.isAlive()) {
            return false;
        }
        List<ProcessHandle> family = process.descendants().toList();
        killed = true;
        process.destroyForcibly();
        family.forEach(ProcessHandle::destroyForcibly);
        return true;
    }

    /** SIGSTOP, and later SIGCONT. False if it was not running. */
    boolean pause(long millis) {
        ProcessHandle head;
        synchronized (this) {
            head = process.toHandle();
        }
        if (!signal("STOP", List.of(head))) {
            return false;
        }
        List<ProcessHandle> family = head.descendants().toList();
        try {
            signal("STOP", family);
            Futures.pause(millis);
        } finally {
            signal("CONT", family);
            signal("CONT", List.of(head));
        }
        return true;
    }

    /** SIGTERM, with no restart. */
    synchronized void retire() {
        wanted = false;
        if (process != null) {
            process.destroy();
        }
    }

    synchronized boolean hasEnded() {
        return process == null || !process.isAlive();
    }

    @Override
    public synchronized void close() {
        wanted = false;
        if (kill()) {
            process.toHandle()
                    .onExit()
                    .completeOnTimeout(null, 10, TimeUnit.SECONDS)
                    .join();
        }
    }

    private void launch() {
        try {
            Process started = command.start();
            process = started;
            killed = false;
            var supervisor = new Thread(() -> supervise(started), "supervise-" + name);
            supervisor.setDaemon(true);
            supervisor.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void supervise(Process started) {
        started.onExit().join();
        Futures.pause(RESTART_MILLIS);
        synchronized (this) {
            if (wanted) {
                exits += killed ? 0 : 1;
                launch();
            }
        }
    }

    private static boolean signal(String signal, List<ProcessHandle> targets) {
        List<String> ids = targets.stream()
                .filter(ProcessHandle::isAlive)
                .map(target -> Long.toString(target.pid()))
                .toList();
        List<String> command = new ArrayList<>(List.of("sh", "-c", "kill -" + signal + " \"$@\"", "sh"));
        command.addAll(ids);
        return !ids.isEmpty() && succeeds(command);
    }

    static boolean succeeds(List<String> command) {
        try {
            var builder = new ProcessBuilder(command).redirectErrorStream(true);
            return builder.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException missing) {
            return false;
        }
    }
}
