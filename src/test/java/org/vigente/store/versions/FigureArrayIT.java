package org.vigente.store.versions;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.testing.RunningServer;

class FigureArrayIT {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void postgresHoldsTheBitsThatTheDriversOwnArrayWouldGive(boolean binary) throws SQLException {
        String url = RunningServer.shared().address().jdbc() + "&binaryTransfer=" + binary;
        try (Connection database = DriverManager.getConnection(url)) {
            for (ResultTable table : ResultTable.values()) {
                for (int rows : new int[] {0, 50}) {
                    double[][] figures = figures(table, rows);
                    List<List<String>> labels = new ArrayList<>(
                            Collections.nCopies(table.dimensions().size(), List.of("")));
                    labels.set(0, Collections.nCopies(rows, ""));
                    byte[] held = sent(database, new FigureArray(new ResultBlock(table, labels, figures)));

                    assertThat(held)
                            .isEqualTo(sent(
                                    database,
                                    Arrays.stream(figures)
                                            .flatMapToDouble(Arrays::stream)
                                            .toArray()));
                    assertThat(FigureArray.read(held, figures.length)).isEqualTo(figures);
                }
            }
        }
    }

    /** Of every size that a number can have, and missing where the table allows it. */
    private static double[][] figures(ResultTable table, int rows) {
        var random = new Random(1);
        var figures = new double[table.figures().size()][rows];
        for (int column = 0; column < figures.length; column++) {
            boolean mayBeMissing = table.measures().get(column).mayBeMissing();
            Arrays.setAll(
                    figures[column],
                    row -> mayBeMissing && row == 0
                            ? Double.NaN
                            : Math.scalb(random.nextGaussian(), random.nextInt(-1060, 1020)));
        }
        return figures;
    }

    private static byte[] sent(Connection database, Object array) throws SQLException {
        try (PreparedStatement statement = database.prepareStatement("select array_send(?::float8[])")) {
            statement.setObject(1, array);
            try (ResultSet row = statement.executeQuery()) {
                row.next();
                return row.getBytes(1);
            }
        }
    }
}
