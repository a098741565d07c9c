package org.vigente.engine.stage.projection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.base.ConsistencyChecks;
import org.vigente.engine.demography.base.ConsistencyChecks.Check;
import org.vigente.engine.demography.base.ConsistencyChecks.Finding;
import org.vigente.engine.result.Warning;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Study;

/** Runs {@link ConsistencyChecks} on every region of a scenario, five years at a time, and warns once for each check. */
public final class Consistency {
    private static final int SPAN = 5;
    private static final int OPEN_AGE = 80;
    private static final int MOST_SHOWN = 5;

    private record RegionFinding(int region, int year, Finding finding) {
        /** How many times its allowed range the value is from the middle of that range. */
        double excess() {
            return Math.abs(finding.value() - (finding.low() + finding.high()) / 2) / (finding.high() - finding.low());
        }
    }

    private Consistency() {}

    public static void check(Study study, List<YearOutput> years, Steps steps) {
        int last = Math.min(study.timeline().horizon(), study.tables().regionalHorizon());
        List<YearOutput> published = years.stream()
                .filter(year -> year.stock() != null && year.year() <= last)
                .toList();
        int stride = SPAN / study.timeline().step();
        List<Steps.Job<List<RegionFinding>>> jobs = new ArrayList<>();
        for (int i = 0; i < published.size(); i += stride) {
            YearOutput before = published.get(Math.max(0, i - stride));
            YearOutput after = published.get(i);
            jobs.add(new Steps.Job<>(
                    "checks " + after.year(),
                    Steps.key(before.key(), after.key()),
                    notes -> findings(study, before, after)));
        }
        List<RegionFinding> found =
                steps.runAll(jobs).stream().flatMap(List::stream).toList();
        for (Check check : Check.values()) {
            List<RegionFinding> worstFirst = found.stream()
                    .filter(one -> one.finding().check() == check)
                    .sorted(Comparator.comparingDouble(RegionFinding::excess).reversed())
                    .toList();
            if (!worstFirst.isEmpty()) {
                warn(study, check, worstFirst, steps.notes());
            }
        }
    }

    /** The first year is compared with itself, which leaves only its sex ratios to check. */
    private static List<RegionFinding> findings(Study study, YearOutput before, YearOutput after) {
        List<RegionFinding> found = new ArrayList<>();
        for (int region = 0; region < study.regions().count() && study.openAge() >= 2 * SPAN; region++) {
            for (Finding finding : ConsistencyChecks.run(groups(study, before, region), groups(study, after, region))) {
                if (before.year() < after.year() || finding.check() == Check.SEX_RATIO) {
                    found.add(new RegionFinding(region, after.year(), finding));
                }
            }
        }
        return List.copyOf(found);
    }

    private static double[][] groups(Study study, YearOutput output, int region) {
        Grid people = Objects.requireNonNull(output.stock()).population();
        int each = SPAN / study.timeline().step();
        int open = Math.min(OPEN_AGE, study.openAge()) / SPAN;
        var groups = new double[Sex.COUNT][open + 1];
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            int row = people.offset(region, sex);
            for (int group = 0; group <= open; group++) {
                int end = group == open ? people.ages() : (group + 1) * each;
                groups[sex][group] = Sums.of(people.values(), row + group * each, row + end);
            }
        }
        return groups;
    }

    private static void warn(Study study, Check check, List<RegionFinding> worstFirst, StepNotes notes) {
        Map<Integer, RegionFinding> byRegion = new LinkedHashMap<>();
        worstFirst.forEach(one -> byRegion.putIfAbsent(one.region(), one));
        List<Message> shown = new ArrayList<>(byRegion.values().stream()
                .limit(MOST_SHOWN)
                .map(one -> describe(study, one))
                .toList());
        if (byRegion.size() > MOST_SHOWN) {
            shown.add(Message.of("stage.more-regions", byRegion.size() - MOST_SHOWN));
        }
        String code = "unusual-" + check.name().toLowerCase(Locale.ROOT).replace('_', '-');
        notes.warn(code, Message.of("stage.unusual", Message.of("stage.check." + code), Message.joined("; ", shown)));
    }

    private static Message describe(Study study, RegionFinding found) {
        Finding finding = found.finding();
        Sex sex = finding.sex();
        int age = finding.age() + (finding.check() == Check.COHORT_RATIO ? SPAN : 0);
        return Message.of(
                "stage.finding",
                Warning.rounded(finding.value(), 2),
                study.regions().name(found.region()),
                found.year(),
                sex == null ? Message.of("stage.group", age) : Message.of("stage.group-of-sex", sex, age));
    }
}
