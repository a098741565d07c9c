// What a trial found, and its figures beside the current version's.
import { figure } from "../charts/figure.js";
import { lines } from "../charts/lines.js";
import { COLOURS } from "../charts/theme.js";
import { el } from "../lib/dom.js";
import { figureOf, indicatorName, number, t } from "../lib/language.js";
import { field, grid, messages, note, notice, select, toolbar } from "../lib/parts.js";
import { dataTable } from "../lib/table.js";
import { distinct } from "../lib/view.js";
import { button, fold } from "./inputs.js";

/** @typedef {import("../lib/view.js").Row} Row */
/** @typedef {(table: Row, stranger: string, region: string) => void} Match */

/** The assumptions, after the population that they lead to. */
export const CHARTED = ["population", "tfr", "e0_female", "e0_male", "net_international", "mean_age_childbearing"];

const MOST_STRANGERS = 25;

/** @param {string} indicator */
const digits = (indicator) => (indicator === "tfr" ? 2 : /^(e0_|mean_age)/.test(indicator) ? 1 : 0);

/**
 * @param {import("../lib/view.js").View} view
 * @param {string[]} indicators
 * @param {Row[]} current the version's rows for the country
 * @param {Row[]} tried the trial's
 */
export function paths(view, indicators, current, tried) {
  const charts = indicators.map((indicator) => {
    const series = [
      { label: t("versionN", { n: view.version }), colour: COLOURS.main, rows: current },
      { label: t("edit.trial"), colour: COLOURS.second, rows: tried },
    ]
      .map((one) => ({ ...one, rows: one.rows.filter((row) => row.indicator === indicator && row.value != null) }))
      .filter((one) => one.rows.length);
    const heading = { id: indicator, title: indicatorName(indicator), detail: distinct(series, "label").join(" · ") };
    return series.length > 0 && figure(view, heading, lines(series, digits(indicator)));
  });
  return el("div", { id: "paths", class: tried.length ? "tried" : "" }, grid(charts));
}

/** @param {Row[]} changes of settings */
export function changesTable(changes) {
  const columns = ["edit.setting", "edit.before", "edit.after"].map((key) => ({ label: t(key) }));
  /** @param {string | null} value */
  const shown = (value) => (value == null ? t("edit.itsDefault") : el("code", {}, value));
  const rows = changes.map(({ key, before, after }) => [
    key,
    shown(before),
    before === after ? t("edit.otherFigures") : shown(after),
  ]);
  return dataTable(t("edit.changes"), { columns, rows });
}

/** @param {Row} report */
function headline(report) {
  /** @type {Row[]} */
  const all = report.figures;
  const last = Math.max(...all.map((one) => one.year));
  const labels = [t("edit.trial"), ...(report.latest ? [t("versionN", { n: report.latest })] : [])];
  // The figures are already words: each row has its own decimals.
  const columns = [{ label: t("indicator") }, ...labels.map((label) => ({ label, format: String }))];
  const rows = all
    .filter((one) => one.year === last)
    .map((one) => [
      `${indicatorName(one.indicator)}, ${one.year}`,
      ...[one.trial, one.latest].map((value) => (value == null ? "—" : number(value, digits(one.indicator)))),
    ]);
  return rows.length > 0 && dataTable(t("edit.trial"), { columns, rows });
}

/**
 * @param {Row} report
 * @param {Row} table
 * @param {number} place among the tables
 * @param {(matches: Parameters<Match>[]) => unknown} matched
 */
function strangers(report, table, place, matched) {
  /** @type {string[]} */
  const names = table.effect.unknownRegions.slice(0, MOST_STRANGERS);
  const lists = names.map((_, i) =>
    select({ id: `match-${place}-${i}` }, ["", ...report.regions], "", (name) => name || t("edit.unmatched")),
  );
  const apply = () => matched(names.flatMap((name, i) => (lists[i].value ? [[table, name, lists[i].value]] : [])));
  return notice(
    "warn",
    el("p", {}, t("edit.strangers", { file: table.file })),
    toolbar(
      names.map((name, i) => field(name, lists[i])),
      button(`match-${place}`, t("edit.match"), apply),
    ),
  );
}

/**
 * What storing a file would do to a source that already has counts.
 * @param {Row} table
 * @param {string} study
 */
function effectOf({ file, source, effect }, study) {
  const others = effect.changedStudies.filter((/** @type {string} */ name) => name !== study);
  const years = effect.totals.map(
    (/** @type {Row} */ one) => `${one.period}: ${figureOf(one.before)} → ${figureOf(one.after)}`,
  );
  return [
    ...(years.length ? [t("edit.replacesCounts", { file, source, years: years.join("; ") })] : []),
    ...(others.length ? [t("edit.changesOthers", { file, studies: others.join(", ") })] : []),
  ];
}

/**
 * @param {Row} report as `POST /trials` answers
 * @param {(matches: Parameters<Match>[]) => unknown} [matched] left out where the settings cannot be edited
 */
export function findings(report, matched) {
  /** @type {Row[]} */
  const tables = report.imports;
  const checks = [
    ...tables.flatMap((table) => effectOf(table, report.study)),
    ...tables.flatMap((table) => (matched && table.effect.unknownRegions.length ? [] : table.effect.warnings)),
    ...report.checks.map((/** @type {Row} */ check) => check.message),
  ];
  const warnings = report.warnings.map((/** @type {Row} */ warning) => warning.message);
  return [
    report.resultDigest
      ? el("p", { id: "trial-summary", class: "lead" }, report.summary)
      : notice("warn", report.summary),
    report.otherCounts && note(t("edit.otherCounts")),
    ...tables.map(
      (table, i) => matched && table.effect.unknownRegions.length > 0 && strangers(report, table, i, matched),
    ),
    checks.length > 0 && notice("warn", messages(checks)),
    report.settings.length > 0 && changesTable(report.settings),
    headline(report),
    warnings.length > 0 &&
      fold("trial-warnings", `${t("warnings")} (${warnings.length})`, () => messages(warnings), true),
  ];
}
