package org.vigente.cli.calc.population;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.AgeRange;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.base.AgeSplit;
import org.vigente.engine.demography.base.AgeStructure;
import picocli.CommandLine.Option;

public final class IndicatorsCalc implements Calculation {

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
            AgeRange range = AgeRange.parse(band.strip())
                    .orElseThrow(() -> settings.invalid("bands", Message.of("calc.not-a-band", band)));
            row.put("population_" + range.suffix(), ages.band(range.first(), range.last()))
                    .put("percent_" + range.suffix(), ages.percent(range.first(), range.last()));
        }
    }
}
