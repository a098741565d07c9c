package org.vigente.publication.disclosure;

import java.util.ArrayList;
import java.util.List;

/** Finds the links of a graph that lie on no circle, by depth-first search. */
final class Bridges {

    private record Link(int to, int name) {}

    private final List<List<Link>> links = new ArrayList<>();
    private final int[] depth;
    private final List<Integer> found = new ArrayList<>();

    Bridges(int nodes) {
        depth = new int[nodes];
        for (int node = 0; node < nodes; node++) {
            links.add(new ArrayList<>());
        }
    }

    void link(int one, int other, int name) {
        links.get(one).add(new Link(other, name));
        links.get(other).add(new Link(one, name));
    }

    List<Integer> find() {
        for (int node = 0; node < depth.length; node++) {
            if (depth[node] == 0) {
                visit(node, -1, 1);
            }
        }
        return found;
    }

    /** Gives the least depth that is reached from a node. A path passes each age once, which bounds the recursion. */
    private int visit(int node, int arrivedBy, int level) {
        depth[node] = level;
        int least = level;
        for (Link link : links.get(node)) {
            if (depth[link.to()] == 0) {
                int below = visit(link.to(), link.name(), level + 1);
                if (below > level) {
                    found.add(link.name());
                }
                least = Math.min(least, below);
            } else if (link.name() != arrivedBy) {
                least = Math.min(least, depth[link.to()]);
            }
        }
        return least;
    }
}
