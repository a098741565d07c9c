package org.vigente.formats.read.table;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.spelling.Labels;

/** The power of ten by which each row's counts are multiplied, where a column gives their unit or their multiplier. */
final class FigureUnits {
    private static final Pattern UNIT = Pattern.compile(
            "units?|uom|unit (of )?measure(ment)?|unidade?s?( de medida)?|medida|scalar factor|scale|escala|multipli(er|cador)|magnitude");
    private static final Pattern POWER = Pattern.compile("unit mult(iplier)?|power ?code");
    private static final Pattern NO_COUNT =
            Pattern.compile("%|\\b(per|por|percent\\w*|porcent\\w*|pc|rates?|tasas?|taxas?|ratio)\\b");
    private static final Map<Integer, Pattern> WORDS = Map.of(
            1, Pattern.compile("^(tens|decenas)\\b"),
            2, Pattern.compile("^(hundreds|cientos|centenas)\\b"),
            3,
                    Pattern.compile(
                            "\\b(thousands?|ths|miles|mil|milhares|millares|milliers)\\b|(?<!0 )\\b(x? ?1 ?)?000s?\\b(?! 0)"),
            6, Pattern.compile("\\b(millions?|mio|millones|milhoes|1 ?000 ?000)\\b"));

    private final TidyTable table;
    private final Map<Integer, Map<String, Integer>> powers = new LinkedHashMap<>();
    private final Set<Integer> exponents = new HashSet<>();
    private boolean scales;

    FigureUnits(TidyTable table) {
        this.table = table;
        List<String> columns = table.columns();
        for (int i = 0; i < columns.size() && table.mapping().scale().isEmpty(); i++) {
            String header = Labels.fold(columns.get(i));
            Purpose purpose = table.purposeOf(columns.get(i));
            if (purpose == Purpose.MULTIPLIER || POWER.matcher(header).matches()) {
                exponents.add(i);
            }
            if (exponents.contains(i)
                    || purpose == Purpose.UNIT
                    || UNIT.matcher(header).matches()) {
                powers.put(i, new HashMap<>());
                for (String cell : table.valuesOf(columns.get(i))) {
                    scales |= powerIn(i, cell) != 0;
                }
            }
        }
    }

    /** Whether any row is in a unit other than one. */
    boolean scales() {
        return scales;
    }

    /** A unit and a multiplier that both say "thousands" say it once. */
    int powerOf(String[] cells) {
        int power = 0;
        for (Map.Entry<Integer, Map<String, Integer>> column : powers.entrySet()) {
            int own = column.getValue().computeIfAbsent(cells[column.getKey()], cell -> noted(column.getKey(), cell));
            power = own != 0 && (power == 0 || exponents.contains(column.getKey())) ? own : power;
        }
        return power;
    }

    private int noted(int column, String cell) {
        String header = table.writtenAs(table.columns().get(column));
        int power = powerIn(column, cell);
        if (power != 0) {
            table.notes()
                    .add(Message.of("read.unit", header, CellText.shown(cell), BigDecimal.ONE.movePointRight(power)));
        } else if (NO_COUNT.matcher(Labels.fold(cell)).find()) {
            table.notes().warn(Message.of("read.unit-no-count", header, CellText.shown(cell)));
        }
        return power;
    }

    private int powerIn(int column, String cell) {
        String words = Labels.fold(cell);
        if (exponents.contains(column) && CellText.shown(cell).matches("-?\\d")) {
            return Integer.parseInt(CellText.shown(cell));
        }
        return NO_COUNT.matcher(words).find()
                ? 0
                : WORDS.entrySet().stream()
                        .filter(unit -> unit.getValue().matcher(words).find())
                        .mapToInt(Map.Entry::getKey)
                        .max()
                        .orElse(0);
    }
}
