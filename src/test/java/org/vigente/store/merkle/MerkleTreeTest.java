package org.vigente.store.merkle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.engine.core.Digest;

class MerkleTreeTest {
    /** The leaves of Certificate Transparency's reference tests for RFC 6962. */
    private static final MerkleTree REFERENCE = MerkleTree.of(Stream.of(
                    "", "00", "10", "2021", "3031", "40414243", "5051525354555657", "606162636465666768696a6b6c6d6e6f")
            .map(hex -> MerkleTree.leaf(HexFormat.of().parseHex(hex)))
            .toList());

    @Test
    @Tag("validation")
    void givesTheKnownRoots() {
        assertEquals(
                digests(
                        "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855",
                        "6e340b9cffb37a989ca544e6bb780a2c78901d3fb33738768511a30617afa01d",
                        "fac54203e7cc696cf0dfcb42c92a1d9dbaf70ad9e621f4bd8d98662f00e3c125",
                        "aeb6bcfe274b70a14fb067a5e5578264db0fa9b51af5e0ba159158f329e06e77",
                        "d37ee418976dd95753c1c73862b9398fa2a2cf9b4ff0fdfe8b30cd95209614b7",
                        "4e3bbb1f7b478dcfe71fb631631519a3bca12c9aefca1612bfce4c13a86264d4",
                        "76e67dadbcdf1e10e1b74ddc608abd2f98dfb16fbce75277b5232a127f2087ef",
                        "ddb89be403809e325750d3d263cd78929c2942b7942a34b77e122c9594a74c8c",
                        "5dc9da79a70659a9ad559cb701ded9a2ab9d823aad2f4960cfe370eff4604328"),
                IntStream.rangeClosed(0, 8).mapToObj(REFERENCE::root).toList());
    }

    @Test
    @Tag("validation")
    void givesTheKnownProofs() {
        assertEquals(
                digests(
                        "bc1a0643b12e4d2d7c77918f44e0f4f79a838b6cf9ec5b5c283e1f4d88599e6b",
                        "ca854ea128ed050b41b35ffc1b87b8eb2bde461e9e3b5596ece6b9d5975a0ae0",
                        "d37ee418976dd95753c1c73862b9398fa2a2cf9b4ff0fdfe8b30cd95209614b7"),
                REFERENCE.inclusion(5, 8));
        assertEquals(
                digests(
                        "0ebc5d3437fbe2db158b9f126a1d118e308181031d0a949f8dededebc558ef6a",
                        "ca854ea128ed050b41b35ffc1b87b8eb2bde461e9e3b5596ece6b9d5975a0ae0",
                        "d37ee418976dd95753c1c73862b9398fa2a2cf9b4ff0fdfe8b30cd95209614b7"),
                REFERENCE.consistency(6, 8));
        assertEquals(
                digests(
                        "5f083f0a1a33ca076a95279832580db3e0ef4584bdff1f54c8a360f50de3031e",
                        "bc1a0643b12e4d2d7c77918f44e0f4f79a838b6cf9ec5b5c283e1f4d88599e6b"),
                REFERENCE.consistency(2, 5));
    }

    @Test
    void everyProofHoldsAndNoDamagedOneDoes() {
        List<Digest> leaves = IntStream.range(0, 34)
                .mapToObj(i -> MerkleTree.leaf(new byte[] {(byte) i}))
                .toList();
        MerkleTree tree = MerkleTree.of(leaves);
        Digest other = MerkleTree.leaf(new byte[0]);
        for (int size = 1; size <= leaves.size(); size++) {
            Digest root = tree.root(size);
            for (int at = 0; at < size; at++) {
                List<Digest> path = tree.inclusion(at, size);
                assertTrue(MerkleTree.includes(root, size, at, leaves.get(at), path));
                assertFalse(MerkleTree.includes(root, size, at, other, path));
                assertFalse(MerkleTree.includes(root, size, at + 1, leaves.get(at), path));
                for (List<Digest> damaged : damaged(path, other)) {
                    assertFalse(MerkleTree.includes(root, size, at, leaves.get(at), damaged));
                }
            }
            for (int older = 0; older <= size; older++) {
                List<Digest> proof = tree.consistency(older, size);
                assertTrue(MerkleTree.continues(tree.root(older), older, root, size, proof));
                assertFalse(MerkleTree.continues(other, older, root, size, proof));
                for (List<Digest> damaged : damaged(proof, other)) {
                    assertFalse(MerkleTree.continues(tree.root(older), older, root, size, damaged));
                }
            }
            assertFalse(MerkleTree.continues(root, size, tree.root(size - 1), size - 1, List.of()));
        }
    }

    private static List<List<Digest>> damaged(List<Digest> path, Digest other) {
        List<List<Digest>> all = new ArrayList<>();
        all.add(Stream.concat(path.stream(), Stream.of(other)).toList());
        for (int i = 0; i < path.size(); i++) {
            List<Digest> changed = new ArrayList<>(path);
            changed.set(i, other);
            all.add(changed);
            all.add(path.subList(0, i));
        }
        return all;
    }

    private static List<Digest> digests(String... hexes) {
        return Stream.of(hexes).map(Digest::new).toList();
    }
}
