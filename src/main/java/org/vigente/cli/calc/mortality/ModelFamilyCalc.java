package org.vigente.cli.calc.mortality;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.ModelLifeTables;
import org.vigente.engine.study.DataTable;
import org.vigente.formats.read.counts.DataTables;
import org.vigente.formats.read.counts.ReadOptions;

public final class ModelFamilyCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "model-family",
                List.of(),
                List.of(new Option("tables", "", Message.of("calc.option.models")), Option.SEX));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Sex sex = rows.sex(settings);
        String file = settings.text("tables");
        DataTable models = DataTables.read(
                        Path.of(file),
                        file,
                        ReadOptions.keeping(Map.of("sex", sex.label())),
                        doubt -> out.warn(doubt.message()))
                .require("family", "e0_level", "age", "mx");
        List<ModelLifeTables.Member> members = Rows.of(models).split(List.of("family", "e0_level")).stream()
                .map(model -> new ModelLifeTables.Member(model.text(0, "family"), MortalityColumns.table(sex, model)))
                .toList();
        for (ModelLifeTables.Distance family :
                new ModelLifeTables(sex, members).ranking(MortalityColumns.table(sex, rows))) {
            out.row().put("family", family.family()).put("distance", family.distance());
        }
    }
}
