package org.vigente.formats.write.published;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.stage.tables.Indicators;

/** What a reader calls an indicator, and how precisely it is printed. */
public final class FigureNames {
    /** The indicators in which assumptions are stated. */
    public static final List<String> ASSUMED =
            List.of("tfr", "mean_age_childbearing", "e0_female", "e0_male", "net_international");

    private static final Pattern BAND = Pattern.compile("population_(\\d+)_(\\d+|plus)");

    private FigureNames() {}

    /** A derived series keeps the name that its study gave it. */
    public static Message indicator(String label) {
        if (Indicators.standard(label).isPresent()) {
            return Message.of("publish.indicator." + label);
        }
        Matcher band = BAND.matcher(label);
        if (!band.matches()) {
            return Message.verbatim(label);
        }
        return band.group(2).equals("plus")
                ? Message.of("publish.open-band", band.group(1))
                : Message.of("publish.band", band.group(1), band.group(2));
    }

    public static int decimals(String indicator) {
        return Indicators.isCount(indicator) ? 0 : List.of("tfr", "growth_rate").contains(indicator) ? 2 : 1;
    }

    public static Message measure(Measure measure) {
        return Message.of("publish.measure." + measure.label());
    }

    public static Message place(String region) {
        return Message.verbatim(region.equals(Result.TOTAL) ? "Total" : region);
    }

    public static Message scenario(String name) {
        return name.equals(Result.MAIN) ? Message.of("publish.main-scenario") : Message.verbatim(name);
    }
}
