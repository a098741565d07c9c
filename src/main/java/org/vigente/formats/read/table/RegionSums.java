package org.vigente.formats.read.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.notes.Choices;
import org.vigente.formats.read.notes.ReadingNotes;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.sums.PartSums;

/** Finds the regions that are sums of others, and says so. */
final class RegionSums {
    private final TidyTable table;
    private final @Nullable String column;
    private final PartSums inDetail = new PartSums();
    /** A country may lack a breakdown that its regions have. */
    private final PartSums byPeriod = new PartSums();

    /** Each way in which a region is written, with the first way. */
    private final Map<String, String> spellings = new HashMap<>();

    private final Map<String, String> firstByWords = new HashMap<>();
    private double printed;

    /** The column is null where regions are not to be summed. */
    RegionSums(TidyTable table, @Nullable String column) {
        this.table = table;
        this.column = table.mapping().keepsRegionSums() ? null : column;
    }

    void add(String written, long otherLabels, long period, double count) {
        if (column != null) {
            String region = spellings.computeIfAbsent(
                    written,
                    text -> text.chars().anyMatch(Character::isLetter)
                            ? firstByWords.computeIfAbsent(
                                    text.replaceFirst("[\\p{L}\\d].*", "") + Labels.fold(text), words -> text)
                            : text);
            inDetail.add(region, otherLabels, count);
            byPeriod.add(region, period, count);
        }
    }

    /** Takes a row that the table gives as the total of all regions. */
    void addPrinted(double count) {
        printed += count;
    }

    List<String> find() {
        if (column == null) {
            return List.of();
        }
        PartSums.Findings first = inDetail.find(printed);
        List<String> sums = new ArrayList<>(first.sums());
        List<String> suspects = first.suspects();
        if (sums.isEmpty()) {
            PartSums.Findings second = byPeriod.find(printed);
            // With the detail against it, a sum over whole periods may be a coincidence.
            suspects = suspects.isEmpty()
                    ? Stream.concat(second.sums().stream(), second.suspects().stream())
                            .toList()
                    : suspects;
        }
        List<Choice> keep = Choices.among("region-sums", "keep");
        if (!sums.isEmpty()) {
            table.notes().warn(Message.of("read.region-sums", shown(sums)), keep);
        }
        if (!suspects.isEmpty()) {
            String header = table.writtenAs(column);
            table.notes()
                    .warn(
                            Message.of("read.region-suspects", shown(suspects)),
                            Choices.both(Choices.exclude(header, suspects), keep));
        }
        return spellings.keySet().stream()
                .filter(written -> sums.contains(spellings.get(written)))
                .toList();
    }

    private static Message shown(List<String> regions) {
        return ReadingNotes.some(regions.stream().map(CellText::shown).toList());
    }
}
