package org.vigente.formats.write;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.WorkbookUtil;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.TableRow;
import org.vigente.publication.rounding.AgeLabels;

/** The population as statistics offices publish it: a sheet for each region, ages down, years across, a block for each sex. */
final class PublicationWorkbook {
    private static final int MOST_SHEETS = 500;
    private static final int LONGEST_NAME = 31;

    private final Map<Page, SortedMap<Integer, Year>> pages = new LinkedHashMap<>();
    private final Map<String, Integer> lastYears = new HashMap<>();
    private final SortedSet<Integer> ages = new TreeSet<>();
    private final Set<String> sexes = new TreeSet<>();
    private final String credit;

    private record Page(String scenario, String region) {}

    private static final class Year {
        private final boolean projected;
        private final double[][] people;
        private final double[] totals = new double[Sex.COUNT];
        private final boolean[] withholdsAny = new boolean[Sex.COUNT];
        private final boolean[] showsAnybody = new boolean[Sex.COUNT];

        Year(boolean projected, int oldest) {
            this.projected = projected;
            this.people = new double[Sex.COUNT][oldest + 1];
        }

        /** If everybody in it is withheld, the total may itself be a small count. */
        double total(int sex) {
            return withholdsAny[sex] && !showsAnybody[sex] ? Double.NaN : totals[sex];
        }
    }

    /** Cells of figures: plain or bold, for an estimate or, in italics, a projection. */
    private record Styles(CellStyle title, CellStyle heading, List<CellStyle> figures) {
        static Styles of(Workbook workbook) {
            CellStyle heading = Workbooks.style(workbook, true, false);
            heading.setFillForegroundColor(IndexedColors.GREY_25_PERCENT.getIndex());
            heading.setFillPattern(FillPatternType.SOLID_FOREGROUND);
            heading.setBorderBottom(BorderStyle.THIN);
            List<CellStyle> figures = new ArrayList<>();
            for (int i = 0; i < 4; i++) {
                figures.add(Workbooks.style(workbook, i >= 2, i % 2 == 1));
                figures.get(i).setDataFormat(workbook.createDataFormat().getFormat("#,##0"));
            }
            return new Styles(Workbooks.style(workbook, true, false), heading, figures);
        }
    }

    private PublicationWorkbook(String credit) {
        this.credit = credit;
    }

    /** Prints blocks of {@code population} that are already whole. With no filter on it, the scenario is the central one. */
    static void write(
            Iterable<ResultBlock> blocks,
            UnaryOperator<ResultBlock> shown,
            Map<String, Set<String>> filter,
            String study,
            long version,
            OutputStream out) {
        var publication =
                new PublicationWorkbook("Source: " + study + (version > 0 ? ", version " + version : "") + ".");
        Map<String, Set<String>> wanted = new HashMap<>(filter);
        wanted.putIfAbsent("scenario", Set.of(Result.MAIN));
        blocks.forEach(block -> publication.add(block, shown.apply(block), wanted));
        if (publication.pages.isEmpty()) {
            throw BadInputException.of("export.nothing-to-publish");
        }
        Workbooks.write(out, workbook -> {
            Styles styles = Styles.of(workbook);
            publication.pages.forEach((page, years) -> publication.sheet(workbook, styles, page, years));
        });
    }

    private void add(ResultBlock block, ResultBlock shown, Map<String, Set<String>> filter) {
        lastYears.putAll(AgeLabels.lastYears(block));
        int oldest =
                block.labels("age").stream().mapToInt(Integer::parseInt).max().orElse(0);
        for (TableRow row : block.select(filter)) {
            Year year = pages.computeIfAbsent(new Page(row.scenario(), row.region()), page -> new TreeMap<>())
                    .computeIfAbsent(row.year(), key -> new Year(row.isProjected(), oldest));
            ages.add(row.age());
            sexes.add(row.sex().label());
            int sex = row.sex().ordinal();
            double seen = new TableRow(shown, row.index()).figure(Measure.POPULATION);
            year.people[sex][row.age()] = seen;
            year.withholdsAny[sex] |= Double.isNaN(seen);
            year.showsAnybody[sex] |= seen > 0;
            // A sum over all ages is public even where one of them is not. A sum over some could give that one away.
            year.totals[sex] += filter.containsKey("age") ? seen : row.figure(Measure.POPULATION);
            if (pages.size() > MOST_SHEETS) {
                throw BadInputException.of("export.too-many-sheets", MOST_SHEETS);
            }
        }
    }

    private void sheet(Workbook workbook, Styles styles, Page page, SortedMap<Integer, Year> years) {
        String place = page.region().equals(Result.TOTAL) ? "Total" : page.region();
        String title = place + (page.scenario().equals(Result.MAIN) ? "" : " (" + page.scenario() + ")");
        Sheet sheet = workbook.createSheet(freeName(workbook, title));
        sheet.setDisplayGridlines(false);
        sheet.getPrintSetup().setLandscape(true);
        Workbooks.widen(sheet, 0, 14);
        text(sheet, 0, title + ": population by sex and age, " + years.firstKey() + "-" + years.lastKey())
                .setCellStyle(styles.title());
        Cell corner = text(sheet, 1, "Age");
        corner.setCellStyle(styles.heading());
        for (int year : years.keySet()) {
            Cell cell = corner.getRow().createCell(corner.getRow().getLastCellNum());
            cell.setCellValue(year);
            cell.setCellStyle(styles.heading());
            Workbooks.widen(sheet, cell.getColumnIndex(), 13);
        }
        sheet.createFreezePane(1, corner.getRowIndex() + 1);
        if (sexes.size() == Sex.COUNT) {
            block(sheet, styles, years, "Both sexes", 0, Sex.COUNT);
        }
        if (sexes.contains(Sex.MALE.label())) {
            block(sheet, styles, years, "Males", 1, 2);
        }
        if (sexes.contains(Sex.FEMALE.label())) {
            block(sheet, styles, years, "Females", 0, 1);
        }
        text(sheet, 1, "Note: whole persons on the reference date of each year. Projections are in italics.");
        text(sheet, 0, credit);
    }

    private void block(
            Sheet sheet, Styles styles, SortedMap<Integer, Year> years, String name, int fromSex, int toSex) {
        Cell label = text(sheet, 1, name);
        label.setCellStyle(styles.title());
        figures(
                label.getRow(),
                styles,
                true,
                years,
                year -> IntStream.range(fromSex, toSex).mapToDouble(year::total).sum());
        for (int age : ages) {
            int last = lastYears.getOrDefault(Integer.toString(age), age);
            String group = AgeLabels.name(age, last);
            figures(text(sheet, 0, group).getRow(), styles, false, years, year -> sum(year, age, fromSex, toSex));
        }
    }

    private static double sum(Year year, int age, int fromSex, int toSex) {
        return year.people[fromSex][age] + (toSex - fromSex > 1 ? year.people[fromSex + 1][age] : 0);
    }

    private static void figures(
            Row row, Styles styles, boolean bold, SortedMap<Integer, Year> years, ToDoubleFunction<Year> figure) {
        for (Year year : years.values()) {
            Cell cell = row.createCell(row.getLastCellNum());
            double value = figure.applyAsDouble(year);
            if (Double.isNaN(value)) {
                cell.setCellValue("..");
            } else {
                cell.setCellValue(value);
            }
            cell.setCellStyle(styles.figures().get((bold ? 2 : 0) + (year.projected ? 1 : 0)));
        }
    }

    /** Starts a row, after so many empty ones. */
    private static Cell text(Sheet sheet, int gap, String text) {
        Cell cell = sheet.createRow(sheet.getLastRowNum() + 1 + gap).createCell(0);
        cell.setCellValue(text);
        return cell;
    }

    private static String freeName(Workbook workbook, String title) {
        String safe = WorkbookUtil.createSafeSheetName(title);
        String name = safe;
        for (int copy = 2; workbook.getSheet(name) != null; copy++) {
            name = safe.substring(0, Math.min(safe.length(), LONGEST_NAME - 4)) + " " + copy;
        }
        return name;
    }
}
