package org.vigente.cli.calc;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.base.AgeSplit;
import org.vigente.engine.demography.base.AgeStructure;

final class IndicatorsCalc implements Calculation {
    private static final Pattern BAND = Pattern.compile("(\\d{1,3})(?:\\+|-(\\d{1,3}))");

    @Override
    public Description describe() {
        return new Description(
                "indicators",
                List.of("sex"),
                List.of(new Option("bands", "0-14,15-64,65+", Message.of("calc.option.bands"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        List<Rows> sexes = rows.has("sex") ? rows.split(List.of("sex")) : List.of(rows);
        int openAge = Arrays.stream(rows.ages()).max().orElseThrow();
        double[] everyone = new double[openAge + 1];
        Map<String, Double> totals = new LinkedHashMap<>();
        for (Rows sex : sexes) {
            Rows sorted = sex.ageGroups();
            double[] single = AgeSplit.toSingleAges(sorted.ages(), sorted.counts("population"), openAge);
            Arrays.setAll(everyone, age -> everyone[age] + single[age]);
            totals.put(sex.keys().getOrDefault("sex", "both"), Sums.of(single));
        }
        if (totals.size() > 1 && totals.containsKey("both")) {
            throw rows.invalid(Message.of("calc.counted-twice"));
        }
        AgeStructure ages = AgeStructure.of(everyone);
        Sheet.SheetLine row = out.row()
                .put("population", ages.total())
                .put(
                        "sex_ratio",
                        AgeStructure.sexRatio(
                                totals.getOrDefault("male", Double.NaN), totals.getOrDefault("female", Double.NaN)))
                .put("median_age", ages.medianAge())
                .put("dependency_ratio", ages.dependencyRatio())
                .put("child_dependency_ratio", ages.childDependencyRatio())
                .put("old_age_dependency_ratio", ages.oldAgeDependencyRatio())
                .put("ageing_index", ages.ageingIndex())
                .put("parent_support_ratio", ages.parentSupportRatio());
        for (String band : settings.text("bands").split(",", -1)) {
            Matcher parts = BAND.matcher(band.strip());
            if (!parts.matches()) {
                throw settings.invalid("bands", Message.of("calc.not-a-band", band));
            }
            int first = Integer.parseInt(parts.group(1));
            int last = parts.group(2) == null ? AgeStructure.AND_OVER : Integer.parseInt(parts.group(2));
            String name = first + "_" + (last == AgeStructure.AND_OVER ? "plus" : String.valueOf(last));
            row.put("population_" + name, ages.band(first, last)).put("percent_" + name, ages.percent(first, last));
        }
    }
}
