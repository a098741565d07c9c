package org.vigente.formats.read.declared;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.vigente.engine.core.BadInputException;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.spelling.Labels;

/**
 * What each column of SDMX-CSV is for. The standard tells by order alone: dimensions come before the figure, and
 * attributes after it. People move columns, so a usual identifier counts for more than its position.
 */
final class SdmxColumns {
    static final Pattern LABELLED = Pattern.compile("([\\w@$.-]+): ?(.*)");

    private static final Pattern IDENTIFIER = Pattern.compile("[\\w@$-]+");
    private static final Pattern ENVELOPE =
            HeadedFormat.named("dataflow|last update|structure(\\[.]| id| name)?|action|series key|obs key");
    private static final Pattern VALUE = HeadedFormat.named("obs value(:.*)?");
    private static final Pattern TIME = HeadedFormat.named("time period(:.*)?");
    private static final Pattern DATAFLOW = HeadedFormat.named("dataflow|structure id");
    private static final Pattern STRUCTURE = HeadedFormat.named("structure(\\[.])?");
    private static final Pattern TITLE = HeadedFormat.named("structure name");
    private static final Pattern ACTION = HeadedFormat.named("action");
    private static final Pattern TELLING = HeadedFormat.named("(freq|obs status|obs flag)(:.*)?");
    private static final Pattern NEVER_A_LABEL = HeadedFormat.named("time period|ref area|geo|unit mult");
    private static final Pattern ATTRIBUTE = HeadedFormat.named("obs (status|flag|conf|comment|footnote|pre break)"
            + "|conf status|decimals|comment|valid (from|to)|time format|study|version id");

    private final HeadedRows rows;
    private final List<SdmxComponent> components = new ArrayList<>();
    private final boolean inOrder;

    /**
     * A column of codes or of figures.
     *
     * @param labelAt the column of its labels, or -1
     * @param assumed whether its purpose is only assumed, since neither its name nor the standard's order gives it
     */
    record SdmxComponent(int at, int labelAt, Purpose purpose, boolean assumed, DimensionCodes codes) {}

    SdmxColumns(HeadedRows rows) {
        this.rows = rows;
        List<String> header = rows.header();
        int value = find(VALUE);
        this.inOrder = ENVELOPE.matcher(header.get(0)).matches() && find(TIME) < value;
        boolean namedTwice = header.stream().map(Labels::fold).distinct().count() < header.size();
        boolean labelsBeside = find(TITLE) >= 0 && (find(TIME) != value - 1 || namedTwice);
        List<Integer> own = IntStream.range(0, header.size())
                .filter(at -> !ENVELOPE.matcher(header.get(at)).matches())
                .boxed()
                .toList();
        for (int i = 0; i < own.size(); i += labelsBeside ? 2 : 1) {
            int at = own.get(i);
            int labelAt = labelsBeside && i + 1 < own.size() ? own.get(i + 1) : -1;
            if (labelsBeside && !arePair(header.get(at), labelAt < 0 ? "" : header.get(labelAt), labelAt == value)) {
                throw labelsApart(header.get(at));
            }
            components.add(component(at, labelAt, value));
        }
    }

    /** The columns that name the dataflow are often deleted, so others that only SDMX has will do for them. */
    static boolean isHeader(List<String> cells) {
        return HeadedFormat.has(cells, VALUE)
                && (HeadedFormat.has(cells, DATAFLOW)
                        || HeadedFormat.has(cells, STRUCTURE)
                        || (HeadedFormat.has(cells, TIME) && HeadedFormat.has(cells, TELLING)));
    }

    List<SdmxComponent> components() {
        return components;
    }

    /** The column that names the dataflow, or -1. The two below are the same. */
    int dataflow() {
        return find(DATAFLOW);
    }

    int title() {
        return find(TITLE);
    }

    int action() {
        return find(ACTION);
    }

    /** Whether cells are written {@code CODE: label}. */
    boolean hasLabelsWithin() {
        return components.stream().anyMatch(one -> rows.header().get(one.at()).contains(":"))
                || components.stream()
                        .filter(one -> !one.assumed()
                                && (one.purpose() == Purpose.DIMENSION || one.purpose() == Purpose.PLACE))
                        .allMatch(one ->
                                LABELLED.matcher(rows.firstRow().cell(one.at())).matches());
    }

    BadInputException labelsApart(String column) {
        return BadInputException.of("declared.labels-apart", rows.file(), column);
    }

    /** Whether two headers can be those of some codes and of their labels. */
    private boolean arePair(String codes, String labels, boolean figuresFollow) {
        boolean inWords = rows.header().get(find(VALUE)).contains(" ");
        boolean otherCodes = NEVER_A_LABEL.matcher(labels).matches()
                && DimensionCodes.purposeOf(labels) != DimensionCodes.purposeOf(codes);
        return (inWords || IDENTIFIER.matcher(codes).matches()) && !otherCodes && !figuresFollow;
    }

    private SdmxComponent component(int at, int labelAt, int value) {
        String[] parts = rows.header().get(at).split(": ?", 2);
        String id = parts[0];
        String name =
                parts.length > 1 ? parts[1] : labelAt < 0 ? "" : rows.header().get(labelAt);
        Purpose purpose = DimensionCodes.purposeOf(id);
        boolean assumed = false;
        if (at == value) {
            purpose = Purpose.VALUE;
        } else if (ATTRIBUTE.matcher(id).matches()) {
            purpose = Purpose.ATTRIBUTE;
        } else if (purpose == Purpose.DIMENSION && !DimensionCodes.namesDimension(id)) {
            purpose = inOrder && at > value ? Purpose.ATTRIBUTE : Purpose.DIMENSION;
            assumed = !inOrder || at > value;
        }
        return new SdmxComponent(at, labelAt, purpose, assumed, new DimensionCodes(rows.file(), id, name, purpose));
    }

    private int find(Pattern name) {
        return IntStream.range(0, rows.header().size())
                .filter(at -> name.matcher(rows.header().get(at)).matches())
                .findFirst()
                .orElse(-1);
    }
}
