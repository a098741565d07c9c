package org.vigente.engine.stage.estimate;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.result.Status;

/**
 * How a component's estimate for a calendar year is made up: registered + late + omitted + modelled. Each array runs
 * by region and then by period, of which there are twelve, or one where no monthly figures are published.
 *
 * @param modelled what the model adds to the registered events where no source covers them
 * @param periods the status of each period
 */
public record Account(
        double[] registered, double[] late, double[] omitted, double[] modelled, List<Status> periods, Status status) {

    /** An account that is all model, but for stray events, given by region and period. */
    public static Account modelled(double[] estimates, double[] strays, double[] shares, Status status) {
        var modelled = new double[estimates.length * shares.length];
        for (int i = 0; i < modelled.length; i++) {
            modelled[i] = estimates[i / shares.length] * shares[i % shares.length] - strays[i];
        }
        var none = new double[modelled.length];
        return new Account(strays, none, none, modelled, Collections.nCopies(shares.length, status), status);
    }

    public int regions() {
        return registered.length / periods.size();
    }

    public double estimate(int region, int period) {
        int i = region * periods.size() + period;
        return registered[i] + late[i] + omitted[i] + modelled[i];
    }

    public double estimate(int region) {
        return sum(registered, region) + sum(late, region) + sum(omitted, region) + sum(modelled, region);
    }

    /** A region's sum over the year of one of this account's arrays. */
    public double sum(double[] part, int region) {
        return Sums.of(part, region * periods.size(), (region + 1) * periods.size());
    }

    /** The net flow, when this is the inward one. */
    Account less(Account outward) {
        return new Account(
                less(registered, outward.registered),
                less(late, outward.late),
                less(omitted, outward.omitted),
                less(modelled, outward.modelled),
                IntStream.range(0, periods.size())
                        .mapToObj(period -> periods.get(period).with(outward.periods.get(period)))
                        .toList(),
                status.with(outward.status));
    }

    private static double[] less(double[] inward, double[] outward) {
        var net = new double[inward.length];
        Arrays.setAll(net, i -> inward[i] - outward[i]);
        return net;
    }
}
