package org.vigente.benchmark;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.demography.projection.Balance.Term;
import org.vigente.engine.demography.projection.CohortComponent;
import org.vigente.engine.demography.projection.InternalMoves;
import org.vigente.engine.demography.projection.StepRates;
import org.vigente.testing.Country;

/** The projection step under JMH, against {@code src/test/c/step.c}, which must give the same bits. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
// A heap that is still growing would have the first touch of its pages timed.
@Fork(
        value = 1,
        jvmArgs = {"-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class Kernel {
    private static final int AGES = Country.AGES;
    private static final int ROUNDS = 5;

    @Param("19")
    public int regions;

    private Grid opening;
    private StepRates rates;
    private Balance balance;

    @Setup
    public void prepare() {
        var country = new Country(regions, regions * 36_000.0);
        opening = new Grid(regions, AGES);
        var survival = new Grid(regions, AGES);
        var migrants = new Grid(regions, AGES);
        var fertility = new double[regions][AGES];
        for (int region = 0; region < regions; region++) {
            Arrays.setAll(fertility[region], Country::birthRate);
            for (int i = 0; i < 2 * AGES; i++) {
                double persons = country.persons(region, i / AGES, i % AGES);
                opening.set(region, i / AGES, i % AGES, persons);
                survival.set(region, i / AGES, i % AGES, Math.exp(-Country.deathRate(i / AGES, i % AGES)));
                migrants.set(region, i / AGES, i % AGES, 0.002 * (region % 3 - 1) * persons);
            }
        }
        rates = new StepRates(1, survival, fertility, 1.05, migrants, false, InternalMoves.NONE);
    }

    /** Allocates its result and its balance, as the engine does. The C loop writes to the same memory each time. */
    @Benchmark
    public Grid step() {
        balance = new Balance(regions);
        return CohortComponent.advance(opening, rates, balance);
    }

    static void run(Path folder) throws Exception {
        String program = folder.resolve("step").toString();
        // Where a processor fuses a multiplication and an addition, gcc would round otherwise than Java.
        Product.output(new ProcessBuilder("gcc", "-O2", "-ffp-contract=off", "-o", program, "src/test/c/step.c"));
        for (int regions : new int[] {19, 5_570}) {
            var kernel = new Kernel();
            kernel.regions = regions;
            kernel.prepare();
            Path input = Files.write(folder.resolve("input"), kernel.input());
            Path output = folder.resolve("output");
            var inC = new double[ROUNDS];
            var inJava = new double[ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                inC[round] = Double.parseDouble(Product.output(new ProcessBuilder(
                        program,
                        Integer.toString(regions),
                        Integer.toString(AGES),
                        input.toString(),
                        output.toString())));
                inJava[round] = underJmh(regions);
            }
            Report.require(Arrays.equals(Files.readAllBytes(output), kernel.output()), "C and Java differ");
            // A shared machine's speed drifts, so each round is compared with its own baseline.
            int median = IntStream.range(0, ROUNDS)
                    .boxed()
                    .sorted(Comparator.comparingDouble(round -> inJava[round] / inC[round]))
                    .toList()
                    .get(ROUNDS / 2);
            Report.compare("A step of " + regions + " regions", inJava[median], "C", inC[median], "microseconds");
        }
    }

    private static double underJmh(int regions) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(Kernel.class.getName())
                        .param("regions", Integer.toString(regions))
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getScore();
    }

    private byte[] input() {
        ByteBuffer bytes = buffer(7 * regions * AGES);
        DoubleBuffer figures = bytes.asDoubleBuffer();
        figures.put(opening.values())
                .put(rates.survival().values())
                .put(rates.migrants().values());
        Arrays.stream(rates.fertility()).forEach(figures::put);
        return bytes.array();
    }

    private byte[] output() {
        ByteBuffer bytes = buffer(2 * regions * (AGES + 3));
        DoubleBuffer figures = bytes.asDoubleBuffer().put(step().values());
        for (Term term : List.of(Term.BIRTHS, Term.DEATHS, Term.NET_INTERNATIONAL)) {
            for (int row = 0; row < 2 * regions; row++) {
                figures.put(balance.get(term, row / 2, row % 2));
            }
        }
        return bytes.array();
    }

    private static ByteBuffer buffer(int doubles) {
        return ByteBuffer.allocate(Double.BYTES * doubles).order(ByteOrder.nativeOrder());
    }
}
