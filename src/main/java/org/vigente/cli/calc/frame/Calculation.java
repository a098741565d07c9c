package org.vigente.cli.calc.frame;

import java.util.List;
import org.vigente.engine.core.Message;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.Study;

/** One method that can be run on a table. */
public interface Calculation {
    /**
     * What a user needs to run a method.
     *
     * @param across the columns that the method works across, by which the table is therefore not divided
     */
    record Description(String name, List<String> across, List<Option> options) {
        public Message summary() {
            return Message.of("calc.summary." + name);
        }

        public Message columns() {
            return Message.of("calc.columns." + name);
        }
    }

    /** A key of {@code --set}. The fallback is "" where there is none. */
    public record Option(String name, String fallback, Message help) {
        public static final Option SEX = new Option("sex", "", Message.of("calc.option.sex"));
        public static final Option OPEN_AGE =
                new Option("open-age", Study.OPEN_AGE, Message.of("calc.option.open-age"));
        public static final Option COUNT_COLUMN =
                new Option("column", "population", Message.of("calc.option.count-column"));

        /** An option that a study has too, and so takes its default from that declaration. */
        public Option(String name, SettingKey setting, Message help) {
            this(name, setting.fallback(), help);
        }
    }

    Description describe();

    /** Runs on the rows of one population, such as one region, year and sex. */
    void run(Rows rows, CalcSettings settings, Sheet out);
}
