package org.vigente.store.merkle;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import org.vigente.engine.core.Digest;

/** The tree of RFC 6962, section 2.1, over the hashes of its complete subtrees, wherever those are kept. */
public final class MerkleTree {
    private final Subtrees subtrees;

    /** Gives the hash of the 2^level leaves that end with the one at {@code last}. */
    @FunctionalInterface
    public interface Subtrees {
        Digest endingAt(long last, int level);
    }

    public MerkleTree(Subtrees subtrees) {
        this.subtrees = subtrees;
    }

    /** A tree in memory. */
    public static MerkleTree of(List<Digest> leaves) {
        List<List<Digest>> hashes = new ArrayList<>();
        var tree = new MerkleTree((last, level) -> hashes.get((int) last).get(level));
        leaves.forEach(leaf -> hashes.add(tree.completedBy(hashes.size(), leaf)));
        return tree;
    }

    public static Digest leaf(byte[] entry) {
        MessageDigest sha = Digest.sha256();
        sha.update((byte) 0);
        return Digest.fromBytes(sha.digest(entry));
    }

    public static Digest node(Digest left, Digest right) {
        MessageDigest sha = Digest.sha256();
        sha.update((byte) 1);
        sha.update(left.bytes());
        return Digest.fromBytes(sha.digest(right.bytes()));
    }

    /** The hashes of the subtrees that a leaf completes, from its own upwards. */
    public List<Digest> completedBy(long position, Digest leaf) {
        List<Digest> hashes = new ArrayList<>(List.of(leaf));
        for (int level = 0; ((position >> level) & 1) == 1; level++) {
            hashes.add(node(subtrees.endingAt(position - (1L << level), level), hashes.get(level)));
        }
        return hashes;
    }

    /** The root of the first {@code size} leaves. */
    public Digest root(long size) {
        return size == 0 ? Digest.of(new byte[0]) : hash(0, size);
    }

    /** The audit path of a leaf among the first {@code size}. */
    public List<Digest> inclusion(long position, long size) {
        List<Digest> path = new ArrayList<>();
        long from = 0;
        long to = size;
        while (to - from > 1) {
            long split = split(from, to);
            if (position < split) {
                path.add(0, hash(split, to));
                to = split;
            } else {
                path.add(0, hash(from, split));
                from = split;
            }
        }
        return path;
    }

    /** The proof that the first {@code older} leaves are the start of the first {@code size}. */
    public List<Digest> consistency(long older, long size) {
        List<Digest> path = new ArrayList<>();
        if (older == 0) {
            return path;
        }
        long from = 0;
        long to = size;
        while (older < to) {
            long split = split(from, to);
            if (older <= split) {
                path.add(0, hash(split, to));
                to = split;
            } else {
                path.add(0, hash(from, split));
                from = split;
            }
        }
        if (from > 0) {
            path.add(0, hash(from, to));
        }
        return path;
    }

    /** Checks an audit path, as in RFC 9162, section 2.1.3.2. */
    public static boolean includes(Digest root, long size, long position, Digest leaf, List<Digest> path) {
        return position >= 0
                && position < size
                && climb(position, size - 1, leaf, path).stream().skip(1).anyMatch(root::equals);
    }

    /** Checks a consistency proof, as in RFC 9162, section 2.1.4.2. */
    public static boolean continues(Digest olderRoot, long older, Digest root, long size, List<Digest> proof) {
        if (older <= 0 || older >= size) {
            return proof.isEmpty()
                    && (older == size
                            ? olderRoot.equals(root)
                            : older == 0 && olderRoot.equals(Digest.of(new byte[0])));
        }
        List<Digest> path = new ArrayList<>(proof);
        if (Long.bitCount(older) == 1) {
            path.add(0, olderRoot);
        }
        int shift = Long.numberOfTrailingZeros(older);
        return !path.isEmpty()
                && climb((older - 1) >> shift, (size - 1) >> shift, path.get(0), path.subList(1, path.size()))
                        .equals(List.of(olderRoot, root));
    }

    /** The root from the left siblings alone, then that from all; or nothing if the path has the wrong length. */
    private static List<Digest> climb(long index, long lastIndex, Digest start, List<Digest> path) {
        long at = index;
        long last = lastIndex;
        Digest left = start;
        Digest whole = start;
        for (Digest sibling : path) {
            if (last == 0) {
                return List.of();
            }
            if ((at & 1) == 1 || at == last) {
                left = node(sibling, left);
                whole = node(sibling, whole);
                int skipped = Long.numberOfTrailingZeros(at);
                at >>= skipped;
                last >>= skipped;
            } else {
                whole = node(whole, sibling);
            }
            at >>= 1;
            last >>= 1;
        }
        return last == 0 ? List.of(left, whole) : List.of();
    }

    private Digest hash(long from, long to) {
        if (Long.bitCount(to - from) == 1) {
            return subtrees.endingAt(to - 1, Long.numberOfTrailingZeros(to - from));
        }
        long split = split(from, to);
        return node(hash(from, split), hash(split, to));
    }

    private static long split(long from, long to) {
        return from + Long.highestOneBit(to - from - 1);
    }
}
