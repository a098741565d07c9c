package org.vigente.role.reviser;

import org.vigente.service.runs.TableSweeper;
import org.vigente.service.workers.Workers;

/** Has old tables swept, for as long as the reviser runs. */
record Sweeper(TableSweeper tables) implements Workers.Task {
    private static final long PAUSE_MILLIS = 2000;

    @Override
    public void step() throws InterruptedException {
        tables.sweepIfDue();
        Thread.sleep(PAUSE_MILLIS);
    }

    @Override
    public void close() {}
}
