package org.vigente.engine.stage.uncertainty;

/**
 * Standard normal numbers, each a fixed function of the seed, the trajectory, what it is for and the year. No count has
 * a say, so new data move the paths smoothly, and neither threads nor the horizon can reorder them.
 *
 * <p>Keys are chained through the output function of SplitMix64 (Steele, Lea and Flood 2014), whose two halves make one
 * number by Box and Muller's transform. Each odd trajectory mirrors the one before it.
 */
record Draws(long key, int sign) {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    static Draws of(int seed, int trajectory) {
        return new Draws(mix(mix(0, seed), trajectory / 2), trajectory % 2 == 0 ? 1 : -1);
    }

    /** An independent stream. */
    Draws stream(int number) {
        return new Draws(mix(key, number), sign);
    }

    double normal(int year) {
        long bits = mix(key, year);
        double radius = Math.sqrt(-2 * StrictMath.log(((bits >>> 32) + 0.5) * 0x1p-32));
        return sign * radius * StrictMath.cos(2 * Math.PI * (bits & 0xffffffffL) * 0x1p-32);
    }

    static long mix(long key, int number) {
        long z = key + GOLDEN_GAMMA * (number + 1L);
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
