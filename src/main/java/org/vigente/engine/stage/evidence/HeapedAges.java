package org.vigente.engine.stage.evidence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vigente.engine.source.SourceYear.Cases;
import org.vigente.engine.source.SourceYear.LexisTriangle;
import org.vigente.engine.study.Heaping;

/** Gray's correction of a year's deaths, for each place and sex that has them by single age. */
final class HeapedAges {
    private static final int FIRST_AGE = 5;

    private HeapedAges() {}

    /** Deaths above the last single age, in groups or of unknown age stay as they are. The rest lose their triangles. */
    static List<Cases> corrected(List<Cases> cases, int ages) {
        int open = cases.stream()
                .filter(one -> one.toAge() - one.fromAge() == 1 && one.toAge() < ages)
                .mapToInt(Cases::toAge)
                .max()
                .orElse(0);
        if (open < Heaping.LEAST_OPEN_AGE) {
            return cases;
        }
        List<Cases> corrected = new ArrayList<>();
        Map<List<Integer>, double[]> rows = new LinkedHashMap<>();
        for (Cases one : cases) {
            if (one.toAge() - one.fromAge() == 1
                    && one.fromAge() >= FIRST_AGE
                    && one.fromAge() < open
                    && one.persons() > 0) {
                rows.computeIfAbsent(List.of(one.place(), one.sex()), added -> new double[open + 1])[one.fromAge()] +=
                        one.persons();
            } else {
                corrected.add(one);
            }
        }
        rows.forEach((key, counts) -> {
            double[] smooth = Heaping.corrected(counts);
            for (int age = FIRST_AGE; age < open; age++) {
                corrected.add(new Cases(key.get(0), key.get(1), age, age + 1, LexisTriangle.UNKNOWN, smooth[age]));
            }
        });
        return corrected;
    }
}
