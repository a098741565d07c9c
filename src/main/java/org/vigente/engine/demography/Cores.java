package org.vigente.engine.demography;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Shares a loop over regions among the processor's cores. */
public final class Cores {
    /** With fewer regions, waking a thread costs more than it saves. */
    private static final int FEWEST_TO_SHARE = 128;

    private Cores() {}

    /** Each turn must write only its own cells, so that the result does not depend on the number of threads. */
    public static void forEach(int regions, IntConsumer turn) {
        IntStream all = IntStream.range(0, regions);
        (regions < FEWEST_TO_SHARE ? all : all.parallel()).forEach(turn);
    }
}
