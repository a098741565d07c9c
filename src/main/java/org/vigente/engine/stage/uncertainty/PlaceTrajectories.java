package org.vigente.engine.stage.uncertainty;

/**
 * One place's trajectories, each figure by published year and then trajectory. Every figure is a departure from the
 * central path that adds up over regions: rates are counted as the events that they would add to the central ones.
 */
record PlaceTrajectories(
        double[][] population, double[][] births, double[][] deaths, double[][] fertility, double[][][] mortality) {

    static PlaceTrajectories empty(int frames, int trajectories) {
        return new PlaceTrajectories(
                new double[frames][trajectories],
                new double[frames][trajectories],
                new double[frames][trajectories],
                new double[frames][trajectories],
                new double[2][frames][trajectories]);
    }

    void add(PlaceTrajectories other) {
        add(population, other.population);
        add(births, other.births);
        add(deaths, other.deaths);
        add(fertility, other.fertility);
        add(mortality[0], other.mortality[0]);
        add(mortality[1], other.mortality[1]);
    }

    private static void add(double[][] sums, double[][] more) {
        for (int frame = 0; frame < sums.length; frame++) {
            for (int trajectory = 0; trajectory < sums[frame].length; trajectory++) {
                sums[frame][trajectory] += more[frame][trajectory];
            }
        }
    }
}
