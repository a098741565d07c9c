package org.vigente.formats.write.sdmx;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;

/** A structure query of SDMX REST 2.2. */
public final class StructureQuery {
    public static final List<String> DETAILS = List.of(
            "full",
            "allstubs",
            "referencestubs",
            "allcompletestubs",
            "referencecompletestubs",
            "referencepartial",
            "raw");
    private static final List<String> RELATIONS =
            List.of("none", "parents", "parentsandsiblings", "ancestors", "children", "descendants", "all");

    /** The standard's types. A query for one that no table has is sound, and finds nothing. */
    private static final Pattern TYPES = Pattern.compile("(meta)?data(structure|flow|constraint|providerscheme)"
            + "|(category|concept|organisation)scheme(map)?|codelist|valuelist|hierarchy(association)?"
            + "|(agency|dataconsumer|organisationunit|transformation|ruleset|userdefinedoperator|customtype"
            + "|namepersonalisation|vtlmapping)scheme|reportingtaxonomy(map)?|(metadata)?provisionagreement"
            + "|(structure|representation)map|process|categorisation");

    private final ArtefactPath path;
    private final String detail;
    private final List<String> references;

    /** With no {@code references}, the whole address of a dataflow or a data structure gives all that describes it. */
    public StructureQuery(ArtefactPath path, @Nullable String detail, @Nullable String references) {
        this.path = path;
        this.detail = detail == null ? "full" : detail;
        this.references =
                references != null ? List.of(references.split(",", -1)) : List.of(path.isAddress() ? "all" : "none");
        if (!path.type().equals("*") && !TYPES.matcher(path.type()).matches()) {
            throw BadInputException.of("sdmx.no-type", path.type());
        }
        if (!DETAILS.contains(this.detail)) {
            throw BadInputException.of("sdmx.bad-value", "detail", this.detail, DETAILS);
        }
        for (String one : this.references) {
            if (!RELATIONS.contains(one) && !TYPES.matcher(one).matches()) {
                throw BadInputException.of("sdmx.bad-value", "references", one, RELATIONS);
            }
        }
    }

    /** The tables that have an artefact which the path matches. */
    public List<ResultTable> tables() {
        return path.matches().stream().map(Artefact::table).distinct().toList();
    }

    /** The message about those of the {@link #tables} that have their blocks here. Empty if nothing matches. */
    public Optional<byte[]> answer(Map<ResultTable, Iterable<ResultBlock>> blocks) {
        var structure = new SdmxStructure(table -> blocks.getOrDefault(table, List.of()), Map.of());
        Set<String> items = path.last().equals("*")
                ? Set.of()
                : Set.copyOf(List.of(path.last().split(",", -1)));
        List<Artefact> found = path.matches().stream()
                .filter(one -> blocks.containsKey(one.table()))
                .filter(one -> items.isEmpty()
                        || !Collections.disjoint(items, structure.itemsOf(one).keySet()))
                .toList();
        List<SdmxStructure.Entry> entries = new ArrayList<>();
        boolean stubs = detail.endsWith("stubs");
        for (ResultTable table : tables()) {
            for (Artefact one : Artefact.allOf(table)) {
                if (found.contains(one)) {
                    entries.add(new SdmxStructure.Entry(one, stubs && detail.startsWith("all"), items));
                } else if (found.stream().anyMatch(from -> from.table() == table && refers(from, one))) {
                    entries.add(new SdmxStructure.Entry(one, stubs, Set.of()));
                }
            }
        }
        return entries.isEmpty() ? Optional.empty() : Optional.of(structure.message(entries));
    }

    private boolean refers(Artefact from, Artefact to) {
        return references.stream().anyMatch(relation -> from.leadsTo(to, relation));
    }
}
