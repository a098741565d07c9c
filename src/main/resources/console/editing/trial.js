// What a trial found, and its figures beside the current version's.
import { figure } from "../charts/figure.js";
import { lines } from "../charts/lines.js";
import { COLOURS } from "../charts/theme.js";
import { keyName, valueName } from "../lib/changes.js";
import { el } from "../lib/dom.js";
import { figureOf, indicatorName, number, periodName, t } from "../lib/language.js";
import { grid, messages, note, notice, withChoices } from "../lib/parts.js";
import { dataTable } from "../lib/table.js";
import { digitsOf, distinct } from "../lib/view.js";
import { fold } from "./inputs.js";
import { strangers } from "./spellings.js";

/** @typedef {import("../lib/view.js").Row} Row */

/** The assumptions, after the population that they lead to. */
export const CHARTED = ["population", "tfr", "e0_female", "e0_male", "net_international", "mean_age_childbearing"];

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
    return series.length > 0 && figure(view, heading, lines(series, digitsOf(indicator)));
  });
  return el("div", { id: "paths", class: tried.length ? "tried" : "" }, grid(charts));
}

/** @param {Row[]} changes of settings */
export function changesTable(changes) {
  const columns = ["edit.setting", "edit.before", "edit.after"].map((key) => ({ label: t(key) }));
  /** @param {string | null} value */
  const shown = (value) => (value == null ? t("edit.itsDefault") : valueName(value));
  const rows = changes.map(({ key, before, after }) => [
    keyName(key),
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
      ...[one.trial, one.latest].map((value) => (value == null ? "—" : number(value, digitsOf(one.indicator)))),
    ]);
  return rows.length > 0 && dataTable(t("edit.trial"), { columns, rows });
}

/**
 * What storing a file would do to a source that already has counts.
 * @param {Row} table
 * @param {string} study
 */
function effectOf({ file, source, effect }, study) {
  const others = effect.changedStudies.filter((/** @type {string} */ name) => name !== study);
  const years = effect.totals.map(
    (/** @type {Row} */ one) => `${periodName(one.period)}: ${figureOf(one.before)} → ${figureOf(one.after)}`,
  );
  return [
    ...(years.length ? [t("edit.replacesCounts", { file, source, years: years.join("; ") })] : []),
    ...(others.length ? [t("edit.changesOthers", { file, studies: others.join(", ") })] : []),
  ];
}

/**
 * @param {Row} report as `POST /trials` answers
 * @param {(spellings: import("./spellings.js").Spelling[]) => unknown} [matched] left out where the settings cannot be edited
 */
export function findings(report, matched) {
  /** @type {Row[]} */
  const tables = report.imports;
  const checks = [
    ...tables.flatMap((table) => effectOf(table, report.study)),
    ...tables.flatMap((table) => (matched && table.effect.unknownRegions.length ? [] : table.effect.warnings)),
    ...report.checks.map(withChoices),
  ];
  const warnings = report.warnings.map((/** @type {Row} */ warning) => warning.message);
  return [
    report.resultDigest
      ? el("p", { id: "trial-summary", class: "lead" }, report.summary)
      : notice("warn", report.summary),
    report.otherCounts && note(t("edit.otherCounts")),
    ...tables.map(
      ({ file, effect }, i) =>
        matched &&
        effect.unknownRegions.length > 0 &&
        strangers(`match-${i}`, file, effect.unknownRegions, report.regions, matched),
    ),
    checks.length > 0 && notice("warn", messages(checks)),
    report.settings.length > 0 && changesTable(report.settings),
    headline(report),
    warnings.length > 0 &&
      fold("trial-warnings", `${t("warnings")} (${warnings.length})`, () => messages(warnings), true),
  ];
}
