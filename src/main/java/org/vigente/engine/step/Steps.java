package org.vigente.engine.step;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Cores;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;

/**
 * One run's steps. A step's key must cover everything that its value depends on, and its value must never be changed:
 * the next run reuses it when the name and the key are the same.
 */
public final class Steps {
    private final Map<Digest, SoftReference<Done>> earlier;
    private final Map<Digest, Done> done = new HashMap<>();
    private final Map<String, Boolean> reused = new LinkedHashMap<>();
    private final StepNotes notes = new StepNotes();

    private record Done(Object value, StepNotes notes) {}

    /** A step that needs no other's value. */
    public record Job<T>(String name, Digest key, Function<StepNotes, T> work) {}

    public Steps() {
        this(Map.of());
    }

    private Steps(Map<Digest, SoftReference<Done>> earlier) {
        this.earlier = earlier;
    }

    /**
     * The next run, which remembers this one's steps and no older ones. Where memory runs short it forgets those that it
     * has not yet reused, so that a heap with room for one run has room for the next.
     */
    public Steps next() {
        Map<Digest, SoftReference<Done>> remembered = new HashMap<>();
        done.forEach((id, step) -> remembered.put(id, new SoftReference<>(step)));
        return new Steps(remembered);
    }

    /** A key from digests, and from names and numbers as their text. */
    public static Digest key(Object... parts) {
        var out = new Encoder();
        for (Object part : parts) {
            if (part instanceof double[] figures) {
                out.figures(figures);
            } else {
                out.text(part.toString());
            }
        }
        return out.toDigest();
    }

    /** The work must not run steps of its own: they would be forgotten whenever it is reused. */
    public <T> T run(String name, Digest key, Function<StepNotes, T> work) {
        return record(name, key, id -> perform(work));
    }

    /** The same as running each in turn, but on all cores. */
    public <T> List<T> runAll(List<Job<T>> jobs) {
        Map<Digest, Done> ready = new ConcurrentHashMap<>();
        Cores.forJobs(jobs.size(), index -> {
            Job<T> job = jobs.get(index);
            Digest id = key(job.name(), job.key());
            if (!done.containsKey(id) && remembered(id) == null) {
                ready.put(id, perform(job.work()));
            }
        });
        List<T> values = new ArrayList<>();
        for (Job<T> job : jobs) {
            values.add(record(
                    job.name(),
                    job.key(),
                    id -> Objects.requireNonNullElseGet(ready.get(id), () -> perform(job.work()))));
        }
        return values;
    }

    private @Nullable Done remembered(Digest id) {
        SoftReference<Done> step = earlier.get(id);
        return step == null ? null : step.get();
    }

    private static Done perform(Function<StepNotes, ?> work) {
        var own = new StepNotes();
        return new Done(work.apply(own), own);
    }

    // A name and a key determine the work, and so the type of its value.
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private <T> T record(String name, Digest key, Function<Digest, Done> work) {
        Digest id = key(name, key);
        Done step = done.get(id);
        if (step == null) {
            step = remembered(id);
            reused.merge(name, step != null, Boolean::logicalAnd);
            if (step == null) {
                step = work.apply(id);
            }
            done.put(id, step);
        }
        notes.addAll(step.notes());
        return (T) step.value();
    }

    public StepNotes notes() {
        return notes;
    }

    /** Each step's name in order, and whether an earlier run's value served. */
    public Map<String, Boolean> lineage() {
        return new LinkedHashMap<>(reused);
    }
}
