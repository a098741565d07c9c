package org.vigente.engine.stage.uncertainty;

/**
 * One place's trajectories, each figure by published year and then trajectory. Every figure is a departure from the
 * central path that adds up over regions: rates are counted as the events that they would add to the central ones.
 * Departures need few digits, and there are very many, so they are floats.
 *
 * @param people one figure for each of the {@link BoundedIndicators#sums}, the whole population first
 */
record PlaceTrajectories(
        float[][][] people, float[][] births, float[][] deaths, float[][] fertility, float[][][] mortality) {

    /** The figures other than those of people. */
    static final int OF_EVENTS = 5;

    static PlaceTrajectories empty(int sums, int frames, int trajectories) {
        return new PlaceTrajectories(
                new float[sums][frames][trajectories],
                new float[frames][trajectories],
                new float[frames][trajectories],
                new float[frames][trajectories],
                new float[2][frames][trajectories]);
    }

    void add(PlaceTrajectories other) {
        for (int sum = 0; sum < people.length; sum++) {
            add(people[sum], other.people[sum]);
        }
        add(births, other.births);
        add(deaths, other.deaths);
        add(fertility, other.fertility);
        add(mortality[0], other.mortality[0]);
        add(mortality[1], other.mortality[1]);
    }

    private static void add(float[][] sums, float[][] more) {
        for (int frame = 0; frame < sums.length; frame++) {
            for (int trajectory = 0; trajectory < sums[frame].length; trajectory++) {
                sums[frame][trajectory] += more[frame][trajectory];
            }
        }
    }
}
