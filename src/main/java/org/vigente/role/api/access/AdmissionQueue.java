package org.vigente.role.api.access;

import io.vertx.core.Context;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.vigente.engine.core.Message;
import org.vigente.role.api.http.Problem;

/** Lets costly requests in as there is room, in order. One that waits holds no thread, and its body stays unread. */
final class AdmissionQueue {
    private static final int LONGEST_QUEUE = 256;

    private final Duration patience;
    private final Message busy;
    private final Deque<AdmissionTurn> queue = new ArrayDeque<>();
    private int room;

    private static final class AdmissionTurn {
        final RoutingContext call;
        final Context context;
        final int size;
        boolean begun;
        long timer = -1;

        AdmissionTurn(RoutingContext call, int size) {
            this.call = call;
            this.context = call.vertx().getOrCreateContext();
            this.size = size;
        }
    }

    /** {@code busy} is the answer to a request that has waited for {@code patience}. */
    AdmissionQueue(int room, Duration patience, Message busy) {
        this.room = room;
        this.patience = patience;
        this.busy = busy;
    }

    void enter(RoutingContext call, int size) {
        var turn = new AdmissionTurn(call, size);
        call.addEndHandler(ended -> leave(turn));
        if (!join(turn)) {
            Problem.send(call, 429, busy);
        }
    }

    private synchronized boolean join(AdmissionTurn turn) {
        if (queue.size() == LONGEST_QUEUE || turn.call.response().closed()) {
            return false;
        }
        queue.add(turn);
        admit();
        if (!turn.begun) {
            turn.timer = turn.call.vertx().setTimer(patience.toMillis(), unused -> {
                if (withdraw(turn)) {
                    Problem.send(turn.call, 429, busy);
                }
            });
        }
        return true;
    }

    private synchronized boolean withdraw(AdmissionTurn turn) {
        return queue.remove(turn);
    }

    private synchronized void leave(AdmissionTurn turn) {
        turn.call.vertx().cancelTimer(turn.timer);
        if (turn.begun) {
            turn.begun = false;
            room += turn.size;
        } else {
            queue.remove(turn);
        }
        admit();
    }

    private void admit() {
        while (!queue.isEmpty() && queue.getFirst().size <= room) {
            AdmissionTurn turn = queue.removeFirst();
            room -= turn.size;
            turn.begun = true;
            turn.context.runOnContext(unused -> turn.call.next());
        }
    }
}
