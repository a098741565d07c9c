package org.vigente.formats.read.layout;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Labels;

/**
 * What the titles so far on a sheet say about the rows below them. Each text is "" until a title gives it.
 *
 * @param block changes with every title, so that two blocks with the same labels can be told apart
 * @param section the last short title that is neither a sex nor a year, which may be a region
 * @param scale what a title or a header says of thousands or millions
 * @param lines the first titles, in their own words
 */
public record Titles(
        int block,
        String sex,
        String year,
        String section,
        @Nullable String measure,
        @Nullable StatedScale scale,
        List<String> lines) {
    private static final int MOST_LINES = 20;
    private static final int LONGEST_SECTION = 45;

    static Titles start(int block) {
        return new Titles(block, "", "", "", null, null, List.of());
    }

    /** These titles, followed by one more. */
    Titles then(String title, boolean sexIsOpen) {
        if (Labels.year(title) > 0) {
            return new Titles(block + 1, sex, title, section, measure, scale, lines);
        }
        String named = Labels.sexInTitle(title);
        int colon = title.indexOf(':');
        boolean labelled = colon > 0 && "region".equals(Columns.recognise(title.substring(0, colon)));
        boolean place = (named == null || (!sexIsOpen && Labels.isTotal(title)))
                && colon < 0
                && title.length() <= LONGEST_SECTION
                && Columns.measureIn(title) == null;
        String next = labelled ? title.substring(colon + 1).strip() : place ? title : section;
        return new Titles(block + 1, named == null ? sex : named, year, next, measure, scale, lines).describedBy(title);
    }

    /** These titles with what some words say of the measure and its unit, but nothing of a sex or a place. */
    Titles describedBy(String words) {
        String named = Columns.measureIn(words);
        // "Population" is a word of many titles about births and deaths.
        boolean weaker = "population".equals(named) && measure != null && !measure.equals("rate");
        List<String> said = Stream.concat(lines.stream(), Stream.of(words))
                .limit(MOST_LINES)
                .toList();
        return new Titles(block, sex, year, section, named == null || weaker ? measure : named, scale, said)
                .withUnit(words);
    }

    Titles withUnit(String words) {
        return new Titles(block, sex, year, section, measure, StatedScale.firmer(StatedScale.in(words), scale), lines);
    }

    Titles withSex(String label) {
        return new Titles(block + 1, label, year, section, measure, scale, lines);
    }
}
