package org.vigente.formats.read.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Setting;
import org.vigente.formats.read.counts.DataTables;
import org.vigente.formats.read.counts.ImportReport;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.mapping.YamlSettings;
import org.vigente.formats.read.notes.Doubt;

/**
 * How a file is read once some of the reader's choices have been taken, and what a study must say to read it so.
 *
 * @param mapping as the study would write it in place
 */
public record TableReading(ImportReport report, Map<String, String> where, Object mapping) {

    private static final Pattern OPTION =
            Pattern.compile("(?s)(where|column|exclude)\\..+|(?!(where|column|exclude)$)[a-z-]+");

    /**
     * Reads the whole file.
     *
     * @param holds a kind of observations; {@code table} for one of rates or shares that a study names; null for a census
     * @param chosen the options of each choice taken, in order
     */
    public static TableReading of(Path file, String name, @Nullable String holds, List<Map<String, String>> chosen) {
        boolean plain = "table".equals(holds);
        Kind kind = holds == null || plain ? null : Kind.of(holds);
        ReadOptions options = ReadOptions.DEFAULT;

        for (Map<String, String> choice : chosen) {
            for (Map.Entry<String, String> option : choice.entrySet()) {
                options = with(options, option.getKey(), option.getValue(), kind != null);
            }
        }
        return new TableReading(
                plain ? ofPlainTable(file, name, options) : ObservationTables.preview(file, name, kind, false, options),
                options.where(),
                YamlSettings.plain(YamlSettings.parse(name, options.mapping().toYaml())));
    }

    private static ImportReport ofPlainTable(Path file, String name, ReadOptions options) {
        List<Doubt> doubts = new ArrayList<>();
        DataTable table = DataTables.read(file, name, options, doubts::add);
        List<Message> columns = table.columns().stream().map(Message::verbatim).toList();
        return new ImportReport(
                        "table",
                        table.size(),
                        columns,
                        List.of(),
                        List.of(),
                        Message.of("read.covers-no-events"),
                        List.of(),
                        List.of(),
                        List.of())
                .with(doubts);
    }

    private static ReadOptions with(ReadOptions options, String option, String value, boolean ofEvents) {
        if (!OPTION.matcher(option).matches()) {
            throw BadInputException.of("trials.no-such-option", option);
        }
        if (option.equals("year") && !value.matches("1[5-9]\\d\\d|2[0-4]\\d\\d")) {
            throw BadInputException.of("read.year-in-full");
        }
        if (option.equals("year") && ofEvents) {
            // A study gives the year of a census by its date, and that of other tables by a constant column.
            Map<String, Setting> year = Map.of("year", new Setting.Text(value, 0));
            return options.withMapping(options.mapping().with(Map.of("constants", new Setting.Section(year, 0))));
        }
        return options.choosing(Choice.of(Message.verbatim(value), option, value));
    }
}
