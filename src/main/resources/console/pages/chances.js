// The probabilities of the events that a study states, and the year in which its population peaks.
import { el } from "../lib/dom.js";
import { figureOf, indicatorName, number, regionName, t } from "../lib/language.js";
import { card } from "../lib/parts.js";
import { dataTable } from "../lib/table.js";

/** @typedef {import("../lib/view.js").Row} Row */

/** @param {number} share of the trajectories, which never show that anything is certain or impossible */
const percent = (share) =>
  t("inPercent", { figure: share < 0.01 ? "< 1" : share > 0.99 ? "> 99" : number(100 * share) });

/** @param {string} event as the table writes it, such as "above 20 and below 25" */
const eventName = (event) =>
  [...event.matchAll(/(above|below)[ _]*(-?[\d.]+)/g)]
    .map(([, side, limit]) => t(`event.${side}`, { limit: figureOf(Number(limit)) }))
    .join(", ") || event;

/** @param {Row} peak */
function peakLine(peak) {
  /** @param {number | null} year */
  const named = (year) => (year == null ? t("orLater", { year: peak.year }) : String(Math.round(year)));
  const values = { region: regionName(peak.region), year: peak.year, chance: percent(peak.probability) };
  const years = { median: named(peak.median), low: named(peak.low80), high: named(peak.high80) };
  return el("p", { id: "peak" }, t("peakBefore", values), peak.median != null && ` ${t("peakYears", years)}`);
}

/**
 * Call it once the version's intervals are ready.
 * @param {import("../lib/view.js").View} view
 * @param {string} region
 * @param {string[]} tables those that the version has
 */
export async function chances(view, region, tables) {
  const [events, peaks] = await Promise.all([
    tables.includes("probabilities") ? view.table("probabilities") : [],
    tables.includes("peaks") ? view.table("peaks", { region }) : [],
  ]);
  const peak = peaks.find((row) => row.probability != null);
  if (!events.length && !peak) return null;
  const columns = [
    ...["indicator", "region", "year", "event"].map((key) => ({ label: t(key) })),
    { label: t("probability"), format: percent },
  ];
  const rows = events.map((row) => [
    indicatorName(row.indicator),
    regionName(row.region),
    row.year,
    eventName(row.event),
    row.probability ?? "—",
  ]);
  return card(
    t("table.probabilities"),
    peak && peakLine(peak),
    rows.length > 0 && dataTable(t("table.probabilities"), { columns, rows }),
  );
}
