package org.vigente.formats.write.sdmx;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.ResultTable;

/** The path of a query of SDMX REST 2, after {@code structure} or {@code data}. A part that is left out means any. */
public record ArtefactPath(List<String> parts) {
    private static final String ANY = "*";
    private static final int LONGEST = 5;

    /** The queries for a version that 1.0.0 satisfies, by "Query syntax for specific, latest or all artefact versions". */
    private static final Pattern OUR_VERSION = Pattern.compile(
            "1\\.0(\\.0)?|[*+~]|[01]?[*+~]\\.0\\.0|0[*~]\\.\\d+\\.\\d+|1\\.0?[*+~]\\.0|1\\.0\\.0?[*+~]|latest");

    public ArtefactPath {
        if (parts.size() > LONGEST) {
            throw BadInputException.of("sdmx.long-path");
        }
        parts = List.copyOf(parts);
    }

    /** The tables whose dataflow or data structure it names. The annex is not served. */
    public List<ResultTable> tablesOfData() {
        return matches().stream()
                .filter(one -> one.type() == Artefact.ArtefactType.DATAFLOW
                        || one.type() == Artefact.ArtefactType.DATASTRUCTURE)
                .map(Artefact::table)
                .distinct()
                .toList();
    }

    /** The series' key in a data query, or the items in a structure query. */
    public String last() {
        return part(LONGEST - 1);
    }

    String type() {
        return part(0);
    }

    /** Whether it gives its artefacts' ids, and no wildcard. */
    public boolean names() {
        return !isAny(part(2));
    }

    /** Whether it is a whole address of one dataflow or data structure. */
    boolean isAddress() {
        return parts.size() == LONGEST - 1
                && names()
                && matches().size() == 1
                && !tablesOfData().isEmpty();
    }

    List<Artefact> matches() {
        boolean ours = lists(part(1), SdmxLayout.AGENCY)
                && Arrays.stream(part(3).split(",", -1)).anyMatch(OUR_VERSION.asMatchPredicate());
        return Arrays.stream(ResultTable.values())
                .filter(table -> ours && !table.isInAnnex())
                .flatMap(table -> Artefact.allOf(table).stream())
                .filter(one -> lists(type(), one.type().label()) && lists(part(2), one.id()))
                .toList();
    }

    private String part(int position) {
        return position < parts.size() && !parts.get(position).isEmpty() ? parts.get(position) : ANY;
    }

    private static boolean lists(String part, String value) {
        return isAny(part) || List.of(part.split(",", -1)).contains(value);
    }

    /** Many clients still write "all", as the first version of the standard did. */
    private static boolean isAny(String part) {
        return part.equals("all") || List.of(part.split(",", -1)).contains(ANY);
    }
}
