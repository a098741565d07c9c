package org.vigente.cli.calc;

import java.util.List;

/** One method that can be run on a table. {@link Calculations} lists them. */
interface Calculation {
    /**
     * What a user needs to run a method.
     *
     * @param across the columns that the method works across, by which the table is therefore not divided
     */
    record Description(String name, String summary, String columns, List<String> across, List<Option> options) {}

    /** A key of {@code --set}. The fallback is "" where there is none. */
    record Option(String name, String fallback, String help) {
        static final Option SEX = new Option("sex", "", "female or male; required unless the table has a column sex");
        static final Option OPEN_AGE = new Option("open-age", "100", "the last age of the result");
        static final Option COUNT_COLUMN = new Option("column", "population", "the column of counts");
    }

    Description describe();

    /** Runs on the rows of one population, such as one region, year and sex. */
    void run(Rows rows, CalcSettings settings, Sheet out);
}
