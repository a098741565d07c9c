package org.vigente.engine.stage.tables;

import java.util.ArrayList;
import java.util.List;
import org.vigente.engine.core.Digest;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.stage.estimate.RateSummary;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.stage.estimate.YearOutput.Stock;
import org.vigente.engine.stage.evidence.Evidence;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Study;

/** A scenario's blocks, one step to a year. Components have no scenario, and are the main one's. */
public final class Tables {
    private Tables() {}

    public static List<ResultBlock> of(
            Study study, Evidence evidence, String scenario, List<YearOutput> years, Steps steps) {
        List<Indicator> indicators = Indicators.of(study);
        Digest derived = study.options().section(DerivedSeries.KEY.name()).digest();
        var everywhere = new Places(study.regions(), true);
        var country = new Places(study.regions(), false);
        List<Steps.Job<List<ResultBlock>>> jobs = new ArrayList<>();
        for (YearOutput output : years) {
            if (output.year() <= study.timeline().horizon()) {
                Places places = output.year() <= study.tables().regionalHorizon() ? everywhere : country;
                jobs.add(new Steps.Job<>(
                        "tables " + scenario + " " + output.year(),
                        Steps.key(
                                output.key(),
                                evidence.digest(output.year()),
                                study.tables().digest(),
                                derived),
                        notes -> blocks(study, evidence, indicators, places, scenario, output)));
            }
        }
        return steps.runAll(jobs).stream().flatMap(List::stream).toList();
    }

    private static List<ResultBlock> blocks(
            Study study,
            Evidence evidence,
            List<Indicator> indicators,
            Places places,
            String scenario,
            YearOutput output) {
        List<ResultBlock> blocks = new ArrayList<>();
        Stock stock = output.stock();
        RateSummary rates = output.rates();
        var provenance = new Provenance(study.regions(), places, evidence, output);
        if (stock != null) {
            blocks.addAll(StockTables.of(study, places, scenario, output.year(), stock));
            blocks.addAll(new IndicatorTable(study, places, scenario, output).blocks(indicators, stock, provenance));
            blocks.addAll(
                    rates == null
                            ? List.of()
                            : RateTables.of(study, places, scenario, output.year(), rates, provenance));
        }
        if (scenario.equals(Result.MAIN)) {
            blocks.addAll(ComponentTables.of(places, output));
            blocks.addAll(provenance.blocks());
        }
        return List.copyOf(blocks);
    }
}
