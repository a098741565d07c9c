package org.vigente.engine.result;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Names;

/** The catalogue of tables out. Files, routes and SQL views all take their columns from here. */
public enum ResultTable {
    POPULATION("scenario region year# sex age# population= status"),
    FLOWS("scenario region year# sex births= deaths= net_international= net_internal= adjustment= status"),
    COMPONENTS("region year# component registered= late= omitted= estimate= status modelled="),
    MONTHLY("region year# month# component registered= late= omitted= estimate= status modelled="),
    INDICATORS("scenario region year# indicator value= status"),
    INTERVALS("region year# indicator low95= low80= median= high80= high95="),
    FERTILITY_RATES("scenario region year# age# asfr= status"),
    LIFE_TABLES("scenario region year# sex age# mx= qx= lx= person_years= ex= status"),
    CLOSURE("benchmark region sex age# census= survivors= closure= implied_omission="),
    CALIBRATION("source component method quantity period value= low= high= applied"),
    ORIGINS("scenario region year# origin population= status");

    /** What a column holds. Every column that is not a figure is a dimension. */
    public enum Type {
        TEXT,
        INTEGER,
        FIGURE
    }

    public record Column(String name, Type type) {}

    // The lists are unmodifiable, which Error Prone cannot see from their type.
    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Column> columns;

    /** In a layout, # marks a whole-number dimension and = a figure. */
    ResultTable(String layout) {
        this.columns = Arrays.stream(layout.split(" "))
                .map(word -> new Column(
                        word.replaceAll("[#=]", ""),
                        word.endsWith("#") ? Type.INTEGER : word.endsWith("=") ? Type.FIGURE : Type.TEXT))
                .toList();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The columns in the order they are printed. */
    public List<Column> columns() {
        return columns;
    }

    public List<String> dimensions() {
        return columns.stream()
                .filter(column -> column.type() != Type.FIGURE)
                .map(Column::name)
                .toList();
    }

    public List<String> figures() {
        return columns.stream()
                .filter(column -> column.type() == Type.FIGURE)
                .map(Column::name)
                .toList();
    }

    public static List<String> labels() {
        return Arrays.stream(values()).map(ResultTable::label).toList();
    }

    public static ResultTable of(String label) {
        for (ResultTable table : values()) {
            if (table.label().equals(label)) {
                return table;
            }
        }
        throw BadInputException.of(
                "tables.unknown", label, Names.nearest(label, labels()).orElseThrow(), labels());
    }
}
