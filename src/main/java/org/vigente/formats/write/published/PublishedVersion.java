package org.vigente.formats.write.published;

import java.time.MonthDay;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.vigente.engine.Engine;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableRow;
import org.vigente.engine.study.Study;
import org.vigente.formats.write.options.ExportOptions;
import org.vigente.publication.rounding.WholePersons;

/**
 * A version as one reader may see it.
 *
 * @param number 0 for a result that is no version
 * @param engine the version of the engine that made it
 * @param forPublic whether the reader is kept from settings and warnings, as from small counts
 */
public record PublishedVersion(Study study, long number, String engine, boolean forPublic, ShownTables tables) {
    /** The version's tables, and what is withheld of them. */
    public interface ShownTables {
        /** At least the blocks that have a row which passes the filter. The filter names no region. */
        Iterable<ResultBlock> blocks(ResultTable table, Map<String, Set<String>> filter);

        /** Withholds from a rounded block what the reader may not see among the rows that pass the filter. */
        UnaryOperator<ResultBlock> shown(ResultTable table, Map<String, Set<String>> filter);
    }

    /** A result of this engine that is no version, with nothing withheld. */
    public static PublishedVersion of(Study study, Result result, Result annex) {
        return new PublishedVersion(study, 0, Engine.VERSION, false, new ShownTables() {
            @Override
            public Iterable<ResultBlock> blocks(ResultTable table, Map<String, Set<String>> filter) {
                return (table.isInAnnex() ? annex : result).blocks(table);
            }

            @Override
            public UnaryOperator<ResultBlock> shown(ResultTable table, Map<String, Set<String>> filter) {
                return UnaryOperator.identity();
            }
        });
    }

    /** A table in whole persons. Rounding sees every region, so that the filter changes no figure. */
    public Iterable<ResultBlock> whole(ResultTable table, Map<String, Set<String>> filter) {
        Map<String, Set<String>> everywhere = new HashMap<>(filter);
        everywhere.remove(Dimension.REGION.label());
        Iterable<ResultBlock> exact = tables.blocks(table, everywhere);
        Map<String, String> parents = new ExportOptions(ExportOptions.Format.PUBLICATION, true, study.name(), number)
                .within(study.regions())
                .parents();
        return () -> new WholePersons(exact.iterator(), parents);
    }

    /** Visits the rows that an export in whole persons gives. Dimensions that the table lacks filter nothing. */
    public void forEachRow(ResultTable table, Map<String, Set<String>> filter, Consumer<TableRow> visitor) {
        Map<String, Set<String>> own = new HashMap<>(filter);
        own.keySet().retainAll(table.dimensions());
        UnaryOperator<ResultBlock> shown = tables.shown(table, own);
        whole(table, own).forEach(block -> shown.apply(block).select(own).forEach(visitor));
    }

    /** As in "uruguay, version 3". */
    public Message name() {
        return number > 0 ? Message.of("publish.version", study.name(), number) : Message.verbatim(study.name());
    }

    /** The day of the year that populations are published for, as in "30 June". */
    public String referenceDay(Language language) {
        MonthDay day = study.options().has("reference-date")
                ? MonthDay.parse("--" + study.options().text("reference-date").replaceFirst("^(\\d{4}-|--)", ""))
                : MonthDay.from(study.timeline().baseDate());
        return language.word(
                "publish.day", day.getDayOfMonth(), day.getMonth().getDisplayName(TextStyle.FULL, language.locale()));
    }
}
