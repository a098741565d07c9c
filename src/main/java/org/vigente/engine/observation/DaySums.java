package org.vigente.engine.observation;

import java.util.ArrayList;
import java.util.List;

/** Sums cells by their day of registration. They must come in their order, which is first by month of registration. */
final class DaySums {
    private final List<Block.DayTotal> totals = new ArrayList<>();
    private final long[] ofDay = new long[32];
    private int month;

    void add(Cell cell, long amount) {
        if (cell.registered() != month) {
            closeMonth();
            month = cell.registered();
        }
        if (cell.registeredDay() != Cell.NO_DAY) {
            ofDay[cell.registeredDay()] += amount;
        }
    }

    List<Block.DayTotal> finish() {
        closeMonth();
        return List.copyOf(totals);
    }

    private void closeMonth() {
        for (int day = 1; day < ofDay.length; day++) {
            if (ofDay[day] != 0) {
                totals.add(new Block.DayTotal(month, day, ofDay[day]));
                ofDay[day] = 0;
            }
        }
    }
}
