package org.vigente.engine.port;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Warning;

/**
 * An engine's reply: a head, and then the result's blocks. The head holds the warnings as they are signed, how many steps
 * were reused, and each block's table and digest. A block crosses from the engine only when it is asked for.
 */
public final class EngineRun {
    private static final String FORM = "vigente.reply";
    private static final int FORMAT = 1;

    private final List<byte[]> reply;
    private final byte[] warnings;
    private final int stepsReused;
    private final List<String> tables = new ArrayList<>();
    private final List<Digest> digests = new ArrayList<>();

    EngineRun(List<byte[]> reply) {
        Decoder head = Decoder.of(reply.get(0), FORM, FORMAT);
        if (!head.flag()) {
            throw new NoResultException(head.text());
        }
        this.reply = reply;
        warnings = head.bytes();
        stepsReused = head.integer();
        for (int left = head.count(); left > 0; left--) {
            tables.add(head.text());
            digests.add(head.digest());
        }
    }

    /** The reply that gives a result. */
    public static List<byte[]> reply(Result result, long stepsReused) {
        var warnings = new Encoder();
        result.warnings().forEach(warning -> sign(warning, warnings));
        List<ResultBlock> blocks = result.blocks();
        Encoder head = Encoder.of(FORM, FORMAT).flag(true).bytes(warnings.toBytes());
        head.integer(stepsReused).integer(blocks.size());
        blocks.forEach(block -> head.text(block.table().label()).digest(block.digest()));
        return new AbstractList<>() {
            @Override
            public byte[] get(int index) {
                return index == 0 ? head.toBytes() : blocks.get(index - 1).encode();
            }

            @Override
            public int size() {
                return blocks.size() + 1;
            }
        };
    }

    /** A result of the current engine, in the form that every engine's has. */
    public static EngineRun of(Result result) {
        return new EngineRun(reply(result, 0));
    }

    /** The reply that gives none. */
    public static List<byte[]> refusal(String reason) {
        return List.of(Encoder.of(FORM, FORMAT).flag(false).text(reason).toBytes());
    }

    /** A warning is signed as its code, and then either a text or, after an empty text, a key and its arguments. */
    public static void sign(Warning warning, Encoder out) {
        warning.message().encode(out.text(warning.code()).text(""));
    }

    public Digest digest() {
        return Result.digestOf(digests);
    }

    /** The warnings, one after another, as {@link #sign} describes. */
    public byte[] signedWarnings() {
        return warnings.clone();
    }

    public int stepsReused() {
        return stepsReused;
    }

    public List<Digest> blockDigests() {
        return List.copyOf(digests);
    }

    /** The block at a position. It must come out as it went in, or this release would show what the engine did not say. */
    public ResultBlock block(int position) {
        ResultBlock block = ResultBlock.decode(reply.get(position + 1));
        if (!block.digest().equals(digests.get(position))) {
            throw new IllegalStateException(
                    "A block of " + tables.get(position) + " is not read as its engine wrote it");
        }
        return block;
    }

    /** A table's blocks in order, each read as it is reached. */
    public Stream<ResultBlock> blocks(ResultTable table) {
        return IntStream.range(0, tables.size())
                .filter(position -> tables.get(position).equals(table.label()))
                .mapToObj(this::block);
    }
}
