package org.vigente.service.workers;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/** Runs the roles' loops, each on its own thread. One that fails is opened afresh, and is not ready until it recovers. */
@Singleton
@Default
@Readiness
public final class Workers implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(Workers.class);
    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final Duration GRACE = Duration.ofSeconds(10);
    private static final Duration STALL = Duration.ofMinutes(35);

    private final List<String> slow = new CopyOnWriteArrayList<>();
    private final Map<Thread, Long> lastStep = new ConcurrentHashMap<>();
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private final Map<String, Failure> failures = new ConcurrentSkipListMap<>();
    private final boolean needsKafka;

    private record Failure(String cause, boolean unready) {}

    /** A loop's body and the clients it holds. All that must survive a failure is in the database. */
    public interface Task extends AutoCloseable {
        /** Does some work, or waits for some for about half a second. */
        void step() throws InterruptedException;

        @Override
        void close();
    }

    Workers(Roles roles) {
        needsKafka = roles.needsKafka();
    }

    public void start(String name, Supplier<Task> opener) {
        var thread = new Thread(() -> run(name, opener), "vigente-" + name);
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }

    /** For a loop whose one step may rightly take hours, and so is never taken to hang, nor waited for to be ready. */
    public void startSlow(String name, Supplier<Task> opener) {
        slow.add("vigente-" + name);
        start(name, opener);
    }

    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder health = HealthCheckResponse.named("workers")
                .status(failures.values().stream().noneMatch(Failure::unready));
        // Anyone may read health, so the cause goes to the log and the status route alone.
        failures.keySet().forEach(name -> health.withData(name, "failing"));
        return health.build();
    }

    /** Why each failing loop of this process fails. */
    public Map<String, String> failures() {
        Map<String, String> causes = new TreeMap<>();
        failures.forEach((name, failure) -> causes.put(name, failure.cause()));
        return causes;
    }

    /** The loops that have died, or have hung for longer than any transaction may last. */
    public List<String> stalled() {
        long now = System.nanoTime();
        return threads.stream()
                .filter(thread -> thread.getState() == Thread.State.TERMINATED
                        || (!slow.contains(thread.getName())
                                && now - lastStep.getOrDefault(thread, now) > STALL.toNanos()))
                .map(Thread::getName)
                .toList();
    }

    void stop(@Observes ShutdownEvent unused) throws InterruptedException {
        stopping.countDown();
        long deadline = System.nanoTime() + GRACE.toNanos();
        for (Thread thread : threads) {
            TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            thread.interrupt();
        }
    }

    private void run(String name, Supplier<Task> opener) {
        try {
            do {
                lastStep.put(Thread.currentThread(), System.nanoTime());
                work(name, opener);
            } while (!stopping.await(RETRY.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void work(String name, Supplier<Task> opener) throws InterruptedException {
        try (Task task = opener.get()) {
            while (stopping.getCount() > 0) {
                task.step();
                lastStep.put(Thread.currentThread(), System.nanoTime());
                if (failures.remove(name) != null) {
                    LOG.infof("The %s has recovered", name);
                }
            }
        } catch (RuntimeException | VirtualMachineError failure) {
            String cause = Causes.root(failure);
            boolean excused = slow.contains(Thread.currentThread().getName())
                    || (!needsKafka && Causes.include(failure, KafkaException.class));
            var latest = new Failure(cause, !excused);
            if (stopping.getCount() > 0 && !latest.equals(failures.put(name, latest))) {
                LOG.errorf(failure, "The %s failed, and keeps trying: %s", name, cause);
            }
        }
    }
}
