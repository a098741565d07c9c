package org.vigente.engine.observation;

import java.util.BitSet;
import java.util.Optional;
import org.vigente.engine.core.Names;

/** What the names of regions mean to whoever reads a source, and so which counts an import replaces. */
public interface RegionMeanings {
    /** With no study to ask, two names are one region only if they are spelt alike. */
    RegionMeanings AS_SPELT = new RegionMeanings() {
        @Override
        public int count() {
            return 0;
        }

        @Override
        public String identity(String name) {
            return Names.key(name);
        }

        @Override
        public BitSet members(String name) {
            return new BitSet();
        }

        @Override
        public boolean isStranger(String name) {
            return false;
        }

        @Override
        public Optional<String> corrected(String stranger) {
            return Optional.empty();
        }
    };

    /** The number of regions: 1 for a study of a whole country, and 0 with no study. */
    int count();

    /** The same for every name, code and spelling of one place. */
    String identity(String name);

    /** The regions that make up the place; none if it is not one of today's places. */
    BitSet members(String name);

    /** Whether there are regions, and none has or ever had this name. */
    boolean isStranger(String name);

    /** The region's name of which this looks like a misspelling. */
    Optional<String> corrected(String stranger);
}
