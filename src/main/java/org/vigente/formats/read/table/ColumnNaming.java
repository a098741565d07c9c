package org.vigente.formats.read.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.layout.RawRow;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.notes.Choices;
import org.vigente.formats.read.notes.ReadingNotes;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Columns.Content;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.spelling.ReferenceDay;

/** Gives a table's unknown columns the names that their values earn, and points out those that may deserve one. */
final class ColumnNaming {

    private final TidyTable table;
    private final TableUse use;
    private final Mapping mapping;

    ColumnNaming(TidyTable table) {
        this.table = table;
        this.use = table.use();
        this.mapping = table.mapping();
    }

    /** The argument holds the table's rows, unless they are too many to keep. */
    void name(List<RawRow> rows) {
        if (mapping.isEventList()) {
            return;
        }
        nameThePopulation();
        Optional<String> count = table.columns().stream()
                .filter(name -> use.events() ? Columns.typeOf(name) == Content.COUNT : Columns.mayCountPeople(name))
                .findFirst();
        if (count.isEmpty()) {
            return;
        }
        List<String> parts = partsOf(count.orElseThrow(), rows);
        List<String> filtered = Stream.concat(use.settled().stream(), mapping.where().keySet().stream())
                .map(Labels::fold)
                .toList();
        var roles = new ColumnRoles(use, table.columns());
        List<String> lonePlaces = new ArrayList<>();
        // Names say more than their codes do.
        for (String name : unknown().stream()
                .sorted(Comparator.comparing(name -> seen(name).isNumeric()))
                .toList()) {
            if (parts.contains(name)) {
                continue;
            }
            boolean chosen = filtered.contains(Labels.fold(table.writtenAs(name)));
            ColumnRoles.Earned earned = roles.of(name, seen(name), chosen);
            if (earned != null && !(earned.name().equals("region") && holdsFigures(name))) {
                table.rename(name, earned);
            } else if (!chosen && ColumnRoles.namesOnePlace(seen(name))) {
                lonePlaces.add(name);
            }
        }
        if (use.events()
                && !lonePlaces.isEmpty()
                && table.columns().stream().noneMatch(name -> Columns.typeOf(name) == Content.PLACE)) {
            String header = table.writtenAs(lonePlaces.get(0));
            String place =
                    CellText.shown(table.valuesOf(lonePlaces.get(0)).iterator().next());
            table.notes().warn(Message.of("read.one-place", header, place), Choices.column("region", List.of(header)));
        }
    }

    /** "Population on 1 January" is the count only where people are sought, and no other column could be. */
    private void nameThePopulation() {
        boolean counted = table.columns().stream()
                .anyMatch(name -> use.events()
                        ? Columns.mayCountPeople(name)
                        : Columns.typeOf(name).isMeasure());
        List<String> dated = unknown().stream()
                .filter(name -> seen(name).isNumeric() && ReferenceDay.datesPopulation(table.writtenAs(name)))
                .toList();
        if (!counted && dated.size() == 1 && use.sought().contains("population")) {
            table.rename(dated.get(0), new ColumnRoles.Earned("population", ""));
        }
    }

    private List<String> partsOf(String count, List<RawRow> rows) {
        List<String> parts = ColumnSums.partsOf(
                count, unknown().stream().filter(name -> seen(name).isNumeric()).toList(), rows);
        List<String> headers = parts.stream().map(table::writtenAs).toList();
        Message alone = Message.of("read.column-sums", table.writtenAs(count), ReadingNotes.some(headers));
        if (headers.stream().anyMatch(ColumnRoles::speaksOfPlace)) {
            table.notes().warn(alone, Choices.among("across", "region"));
        } else if (!parts.isEmpty()) {
            table.notes().add(alone);
        }
        return parts;
    }

    /** A place's code comes back in each period, while a figure is new in every row. */
    private boolean holdsFigures(String name) {
        return seen(name).distinct.stream().allMatch(cell -> Labels.isMissing(cell) || cell.matches("[1-9][\\d., ]*"))
                && table.valuesOf("year").size() > 2
                && seen(name).distinct.size() == table.survey().rows();
    }

    private List<String> unknown() {
        return table.survey().columns().keySet().stream()
                .filter(name -> !Columns.isKnown(name)
                        && List.of(Purpose.FIELD, Purpose.DIMENSION).contains(table.purposeOf(name)))
                .filter(name ->
                        mapping.nameOf(table.writtenAs(name)) == null && !mapping.hasCodes(name) && !table.addsUp(name))
                .toList();
    }

    private Survey.SurveyedColumn seen(String name) {
        return Objects.requireNonNull(table.survey().columns().get(name));
    }
}
