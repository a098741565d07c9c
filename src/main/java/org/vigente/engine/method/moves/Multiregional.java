package org.vigente.engine.method.moves;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.migration.MultiregionalMoves;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.demography.projection.InternalMoves;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/** Rogers's multiregional model: a probability of moving for every origin, destination, sex and age. */
public final class Multiregional implements InternalMigrationMethod {

    /** The work of fitting, and of tracing origins, grows with the cube of the number of regions. */
    private static final int MOST_REGIONS = 150;

    private static final int MOST_TRACED_BY_DEFAULT = 30;

    private static final SettingKey FROM =
            SettingKey.choice("internal-migration.multiregional.from", "either", "transitions", "moves");
    private static final SettingKey ORIGINS = SettingKey.flag("internal-migration.multiregional.origins");
    public static final List<SettingKey> KEYS = List.of(FROM, PoolMigration.YEARS, FlowScaling.KEY, ORIGINS);

    private final Study study;
    private final TransitionReader reader;
    private final FlowScaling scaling;
    private final String from;
    private final int years;
    private final boolean origins;

    // Every year of the estimates fits again, mostly to the same data.
    private final Map<Integer, FittedMobility> censuses = new TreeMap<>();
    private @Nullable FittedMobility register;

    /** The inputs are compared by identity, since none is changed once made. */
    private record FittedMobility(List<?> inputs, Mobility mobility) {
        boolean isOf(List<?> others) {
            return inputs.size() == others.size()
                    && IntStream.range(0, others.size()).allMatch(i -> inputs.get(i) == others.get(i));
        }
    }

    public Multiregional(Options options, Study study) {
        int regions = study.regions().count();
        if (regions > MOST_REGIONS) {
            throw options.invalid("method", Message.of("method.too-many-regions", MOST_REGIONS, regions));
        }
        this.study = study;
        reader = new TransitionReader(study);
        scaling = new FlowScaling(options, study.regions());
        from = options.choice(FROM);
        years = options.integer(PoolMigration.YEARS);
        origins = options.flag(ORIGINS.orElse(regions <= MOST_TRACED_BY_DEFAULT)) && regions > 1;
    }

    @Override
    public boolean tracesOrigins() {
        return origins;
    }

    @Override
    public MovesPath fit(History history, StepNotes notes) {
        List<Sample> departures = recent(history, Flow.MOVES_OUT);
        boolean paired = departures.stream().anyMatch(sample -> !sample.routes().isEmpty());
        if (!from.equals("moves") && (from.equals("transitions") || !paired)) {
            NavigableMap<Integer, Transitions> tables = reader.read(history, notes);
            if (!tables.isEmpty()) {
                return step -> betweenCensuses(tables, history, step);
            }
        }
        if (from.equals("transitions") || departures.isEmpty()) {
            notes.warn("no-internal-flows", Message.of("method.no-internal-flows"));
            return MovesPath.NONE;
        }
        if (!paired) {
            notes.warn("moves-without-pairs", Message.of("method.moves-without-pairs"));
        }
        Mobility mobility = ofRegister(departures, recent(history, Flow.MOVES_IN));
        return step -> moves(mobility, step, 1);
    }

    private List<Sample> recent(History history, Flow flow) {
        return HeldRates.last(history.samples(flow), years);
    }

    private Mobility ofRegister(List<Sample> departures, List<Sample> arrivals) {
        List<Sample> inputs =
                Stream.concat(departures.stream(), arrivals.stream()).toList();
        if (register == null || !register.isOf(inputs)) {
            register = new FittedMobility(inputs, new RegisterMobility(departures, arrivals));
        }
        return register.mobility();
    }

    private Mobility ofCensus(Transitions census, History history) {
        Grid residents = census.residents(study, history);
        List<Object> inputs = List.of(census, residents);
        FittedMobility fitted = censuses.get(census.year());
        if (fitted == null || !fitted.isOf(inputs)) {
            fitted = new FittedMobility(inputs, new CensusMobility(census, residents));
            censuses.put(census.year(), fitted);
        }
        return fitted.mobility();
    }

    /** Each census stands for the middle of its interval. Flows go linearly from one to the next, and the last holds. */
    private InternalMoves betweenCensuses(
            NavigableMap<Integer, Transitions> tables, History history, ProjectionPeriod step) {
        double time = step.year() + step.reference() + step.width() / 2.0;
        Transitions earlier = null;
        for (Transitions later : tables.values()) {
            if (middle(later) >= time) {
                if (earlier == null) {
                    return moves(ofCensus(later, history), step, 1);
                }
                double weight = (time - middle(earlier)) / (middle(later) - middle(earlier));
                InternalMoves before = moves(ofCensus(earlier, history), step, 1 - weight);
                InternalMoves after = moves(ofCensus(later, history), step, weight);
                return (survivors, fromAge, toAge, net) -> {
                    before.addNet(survivors, fromAge, toAge, net);
                    after.addNet(survivors, fromAge, toAge, net);
                };
            }
            earlier = later;
        }
        return moves(ofCensus(tables.lastEntry().getValue(), history), step, 1);
    }

    private static double middle(Transitions census) {
        return census.year() + 0.5 - census.interval() / 2.0;
    }

    private InternalMoves moves(Mobility mobility, ProjectionPeriod step, double weight) {
        return new MultiregionalMoves(mobility.matrices(step.width()), scaling.factors(step, weight));
    }
}
