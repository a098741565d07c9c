package org.vigente.role.api.results;

import jakarta.ws.rs.core.StreamingOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Semaphore;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Prints an answer a piece at a time. It holds a turn at a core while it makes a piece and none while it sends one, so
 * that neither a long answer nor a slow reader keeps the others waiting.
 */
final class Printing extends OutputStream {
    private static final int PIECE_BYTES = 32 << 10;

    private final ByteArrayOutputStream piece = new ByteArrayOutputStream();
    private final Semaphore turns;
    private final OutputStream out;

    private Printing(Semaphore turns, OutputStream out) {
        this.turns = turns;
        this.out = out;
    }

    /**
     * After a failure nothing more is sent, so a compressed answer that was cut short cannot pass for a whole one.
     *
     * @param shared the turns to take; null to wait for nobody
     */
    static void run(StreamingOutput print, boolean gzip, @Nullable Semaphore shared, OutputStream out)
            throws IOException {
        var pieces = new Printing(shared == null ? new Semaphore(1) : shared, out);
        pieces.turns.acquireUninterruptibly();
        try {
            OutputStream target = gzip ? new QuickGzip(pieces) : pieces;
            print.write(target);
            target.close();
        } finally {
            pieces.turns.release();
        }
        pieces.piece.writeTo(out);
    }

    @Override
    public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        piece.write(bytes, from, length);
        if (piece.size() >= PIECE_BYTES) {
            turns.release();
            try {
                piece.writeTo(out);
                piece.reset();
            } finally {
                turns.acquireUninterruptibly();
            }
        }
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, PIECE_BYTES);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
