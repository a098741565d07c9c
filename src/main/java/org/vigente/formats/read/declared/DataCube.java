package org.vigente.formats.read.declared;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.vigente.engine.core.BadInputException;
import org.vigente.formats.read.cells.CellGrid;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredColumn;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.cells.DeclaredTable;
import org.vigente.formats.read.cells.GridRow;

/** A table with one figure for each combination of its axes' codes. The last axis changes fastest. */
final class DataCube {
    private final List<CubeAxis> axes;
    private final List<String> titles;
    private final List<DeclaredColumn> columns = new ArrayList<>();
    private final int size;
    private final int metric;

    /** @param multiplier a power of ten */
    record FigureUnit(String name, int multiplier) {}

    /** @param units the unit of each code's figures, on the one axis that has any */
    record CubeAxis(DimensionCodes dimension, List<String> codes, List<FigureUnit> units) {}

    DataCube(String file, List<CubeAxis> axes, List<String> titles) {
        this.axes = axes;
        this.titles = titles.stream()
                .filter(title -> !title.isEmpty())
                .map(OfficeWords::title)
                .toList();
        long cells = 1;
        int withUnits = -1;
        for (int i = 0; i < axes.size(); i++) {
            CubeAxis axis = axes.get(i);
            DeclaredColumn column = axis.dimension().column();
            if (axis.codes().isEmpty()
                    || Set.copyOf(axis.codes()).size() < axis.codes().size()) {
                throw BadInputException.of("declared.bad-codes", file, column.header());
            }
            cells *= axis.codes().size();
            if (cells > CellGrid.MOST_ROWS || i >= CellGrid.MOST_COLUMNS) {
                throw BadInputException.of("format.too-many-rows", file);
            }
            columns.add(column);
            withUnits = axis.units().isEmpty() ? withUnits : i;
        }
        this.size = (int) cells;
        this.metric = withUnits;
        if (metric >= 0) {
            columns.add(DeclaredColumn.of("UNITS", Purpose.UNIT));
            columns.add(DeclaredColumn.of("MULTIPLIER", Purpose.MULTIPLIER));
        }
        columns.add(DeclaredColumn.of("VALUE", Purpose.VALUE));
    }

    int size() {
        return size;
    }

    DeclaredTable table() {
        return new DeclaredTable(columns, titles);
    }

    /** Gives the row of the figure at a position, counted from 0. Messages call it by that position, counted from 1. */
    void emit(int position, String figure, Consumer<GridRow> visitor) {
        var cells = new String[columns.size()];
        int rest = position;
        for (int i = axes.size() - 1; i >= 0; i--) {
            CubeAxis axis = axes.get(i);
            int at = rest % axis.codes().size();
            rest /= axis.codes().size();
            cells[i] = axis.codes().get(at);
            if (i == metric) {
                cells[axes.size()] = axis.units().get(at).name();
                cells[axes.size() + 1] = Integer.toString(axis.units().get(at).multiplier());
            }
        }
        cells[cells.length - 1] = figure;
        CellText.emit("", position + 1, cells, visitor);
    }
}
