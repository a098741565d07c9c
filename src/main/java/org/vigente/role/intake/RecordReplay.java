package org.vigente.role.intake;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.Fact;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.LedgerEntry.Admission;
import org.vigente.messaging.RecordBalance;
import org.vigente.messaging.RecordState;

/**
 * Works out one record's state from its entries, and the corrections that they need. Release 0.1.0 wrote no revisions
 * in the ledger. They are taken from the input message or the changelog; with neither, each change counts as one.
 */
final class RecordReplay {
    private final RecordBalance balance = new RecordBalance();

    /** Agrees with the ledger, so that the next amendment takes away what was last added. */
    private @Nullable RecordState booked;

    /** What was said and is not in the booked state, because intake had lost its place. */
    private @Nullable RecordState missed;

    private @Nullable LedgerEntry first;
    private boolean conflict;
    private boolean guessed;

    /** Takes the next entry, with what its message said if that is known. */
    void add(LedgerEntry entry, @Nullable RecordState said) {
        first = first == null ? entry : first;
        balance.add(entry);
        conflict = entry.conflicts() == 0 ? conflict : entry.conflicts() > 0;
        if (entry.corrects() != null) {
            booked = said;
            missed = null;
            guessed = false;
            return;
        }
        if (entry.outcome() == Admission.COUNTED) {
            missed = merge(missed, booked);
            booked = null;
        }
        if (entry.outcome() == Admission.COUNTED || entry.added() != null || entry.removed() != null) {
            change(entry, said);
        } else if (said != null) {
            hear(entry.outcome(), said);
        }
    }

    /** Takes the changelog's word for the revision, if it agrees with the ledger on what stands. */
    void compareWith(RecordState stored) {
        if (booked != null && stands(stored, booked.standing())) {
            booked = guessed ? stored : booked.merge(stored);
            guessed = false;
        }
    }

    /** Null if nothing of the record is in the counts, so that it is counted when it is sent again. */
    @Nullable
    RecordState state() {
        return booked;
    }

    boolean isGuessed() {
        return guessed;
    }

    boolean isHarmed() {
        return balance.harm() != null;
    }

    /** Takes in the entries that leave the record counted once, as its winning message says, and gives them. */
    List<LedgerEntry> repair() {
        RecordState right = merge(booked, missed);
        if (right == null || first == null) {
            return List.of();
        }
        Fact inCounts = balance.times().keySet().stream().findFirst().orElse(null);
        if (booked != null && !isHarmed() && stands(booked, inCounts) && tells(right, inCounts)) {
            return List.of();
        }
        Map<Fact, Integer> owed = new LinkedHashMap<>();
        if (right.standing() != null) {
            owed.put(right.standing(), 1);
        }
        balance.times().forEach((fact, times) -> owed.merge(fact, -times, Integer::sum));
        List<LedgerEntry> corrections = new ArrayList<>();
        owed.forEach((fact, times) -> {
            for (int left = Math.abs(times); left > 0; left--) {
                corrections.add(correct(times < 0 ? fact : null, times > 0 ? fact : null, right));
            }
        });
        // The last one restates what stands, since a reader takes a declaration's last entry for its word.
        do {
            corrections.add(correct(right.standing(), right.standing(), right));
        } while (balance.counted() != 1);
        return corrections;
    }

    private LedgerEntry correct(@Nullable Fact removed, @Nullable Fact added, RecordState right) {
        LedgerEntry about = Objects.requireNonNull(first);
        Admission from = Admission.SUPERSEDED;
        Admission to = Admission.SUPERSEDED;
        if (balance.counted() > 1) {
            from = Admission.COUNTED;
            to = Admission.REPEATED;
        } else if (balance.counted() < 1) {
            from = about.outcome();
            to = Admission.COUNTED;
        }
        var correction = new LedgerEntry(
                about.source(),
                about.kind(),
                about.record(),
                to,
                removed,
                added,
                Boolean.compare(right.conflict(), conflict),
                null,
                about.input(),
                right,
                from);
        add(correction, right);
        return correction;
    }

    private void change(LedgerEntry entry, @Nullable RecordState said) {
        RecordState merged = said == null ? null : merge(guessed ? null : booked, said);
        if (merged != null && stands(merged, entry.added())) {
            booked = new RecordState(merged.revision(), merged.retracted(), merged.content(), conflict);
        } else {
            missed = guessed || said == null ? missed : merge(missed, booked);
            long next = booked == null ? 1 : booked.revision() + (conflict ? 0 : 1);
            booked = new RecordState(
                    said == null ? next : said.revision(), entry.added() == null, entry.added(), conflict);
        }
        guessed = said == null;
    }

    private void hear(Admission outcome, RecordState said) {
        boolean repeated = outcome == Admission.REPEATED;
        if (booked != null && tells(said, booked.standing()) && guessed && repeated) {
            booked = new RecordState(said.revision(), booked.retracted(), booked.content(), conflict);
            guessed = false;
        } else if (booked != null && tells(booked.merge(said), booked.standing())) {
            RecordState merged = booked.merge(said);
            booked = new RecordState(
                    merged.revision(),
                    merged.retracted(),
                    merged.retracted() ? merged.content() : booked.content(),
                    conflict);
        } else if (repeated || !guessed) {
            // Beside a guessed revision, a message that lost would seem to have won.
            missed = merge(missed, said);
        }
    }

    private static boolean stands(RecordState state, @Nullable Fact fact) {
        return Objects.equals(state.standing(), fact);
    }

    /** As {@link #stands}, by intake's own rule for a repeat: a message that is read again may show more detail. */
    private static boolean tells(RecordState state, @Nullable Fact fact) {
        return fact == null
                ? state.retracted()
                : !state.retracted() && RecordState.of(state.revision(), fact).includes(state);
    }

    private static @Nullable RecordState merge(@Nullable RecordState one, @Nullable RecordState other) {
        if (one == null || other == null) {
            return one == null ? other : one;
        }
        return one.merge(other);
    }
}
