package org.vigente.cli;

import io.quarkus.runtime.annotations.QuarkusMain;

/** The entry point. Quarkus boots only for the commands that run a server. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(Vigente.commandLine().execute(args));
    }
}
