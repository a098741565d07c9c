package org.vigente.engine.core;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Shares a loop among the processor's cores. Each turn must write only its own cells, so that the result does not depend
 * on the number of threads.
 */
public final class Cores {
    /** With fewer regions, waking a thread costs more than it saves. */
    private static final int REGIONS_A_SPAN = 128;

    /** Work on the regions from one up to but not including another, which may share arrays to work in. */
    @FunctionalInterface
    public interface SpanWork {
        void run(int first, int end);
    }

    private Cores() {}

    public static void forEach(int regions, IntConsumer turn) {
        forSpans(regions, (first, end) -> {
            for (int region = first; region < end; region++) {
                turn.accept(region);
            }
        });
    }

    /** The last span goes first: among a study's places it holds the wider ones, which take longest. */
    public static void forSpans(int regions, SpanWork work) {
        forJobs((regions + REGIONS_A_SPAN - 1) / REGIONS_A_SPAN, span -> {
            int end = regions - span * REGIONS_A_SPAN;
            work.run(Math.max(0, end - REGIONS_A_SPAN), end);
        });
    }

    /** For long turns of unequal length. A core takes the next whenever it is free. */
    public static void forJobs(int jobs, IntConsumer turn) {
        if (jobs == 1) {
            turn.accept(0);
            return;
        }
        var next = new AtomicInteger();
        int cores = Math.min(jobs, ForkJoinPool.getCommonPoolParallelism() + 1);
        IntStream.range(0, cores).parallel().forEach(core -> {
            for (int job = next.getAndIncrement(); job < jobs; job = next.getAndIncrement()) {
                turn.accept(job);
            }
        });
    }
}
