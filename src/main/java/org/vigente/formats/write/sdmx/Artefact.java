package org.vigente.formats.write.sdmx;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.vigente.engine.result.ResultTable;

/**
 * One of the things that describe a table in SDMX. Tables share none of them.
 *
 * @param name for a code list, the component that takes its codes
 */
record Artefact(Artefact.ArtefactType type, String id, String name, ResultTable table) {
    /** In the order that a structure message has them. */
    enum ArtefactType {
        DATAFLOW("Dataflow", "Dataflows", 0),
        CODELIST("Codelist", "Codelists", 2),
        CONCEPTSCHEME("ConceptScheme", "Concepts", 2),
        DATASTRUCTURE("DataStructure", "DataStructures", 1);

        private final String element;
        private final String container;
        private final int depth;

        ArtefactType(String element, String container, int depth) {
            this.element = element;
            this.container = container;
            this.depth = depth;
        }

        String element() {
            return element;
        }

        String container() {
            return container;
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static List<Artefact> allOf(ResultTable table) {
        var layout = new SdmxLayout(table);
        List<String> coded = new ArrayList<>(layout.dimensions());
        if (layout.hasStatus()) {
            coded.add(SdmxLayout.STATUS);
        }
        List<Artefact> all = new ArrayList<>();
        all.add(new Artefact(ArtefactType.DATAFLOW, "DF_" + layout.id(), table.label(), table));
        coded.forEach(one -> all.add(new Artefact(ArtefactType.CODELIST, "CL_" + layout.id() + "_" + one, one, table)));
        all.add(new Artefact(ArtefactType.CONCEPTSCHEME, "CS_" + layout.id(), "Concepts", table));
        all.add(new Artefact(ArtefactType.DATASTRUCTURE, "DSD_" + layout.id(), table.label(), table));
        return all;
    }

    /** Whether a value of the parameter {@code references} leads from this artefact to another of its table. */
    boolean leadsTo(Artefact other, String references) {
        int below = other.type.depth - type.depth;
        return switch (references) {
            case "children" -> below == 1;
            case "descendants" -> below > 0;
            case "parents" -> below == -1;
            case "ancestors" -> below < 0;
            case "parentsandsiblings" -> below == -1 || below == 0;
            case "all" -> below >= -1;
            default -> below != 0 && other.type.label().equals(references);
        };
    }
}
