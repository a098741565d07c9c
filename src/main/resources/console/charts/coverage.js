// The periods that each source covers, on one line of time.
import { periodName, t, term } from "../lib/language.js";
import { nameAxis } from "./bars.js";
import { COLOURS, valueAxis } from "./theme.js";

/** @typedef {import("../lib/view.js").Row} Row */

const WAYS = { imported: COLOURS.main, declared: COLOURS.second };

/**
 * A month's start on a line of years, or the start of one so many later.
 * @param {string} month such as 2024-03
 */
const inYears = (month, later = 0) => Number(month.slice(0, 4)) + (Number(month.slice(5)) - 1 + later) / 12;

/**
 * @param {Row[]} sources as the status lists them
 * @returns {import("./figure.js").Plot | null} null if none covers anything
 */
export function coverage(sources) {
  const runs = sources.flatMap((source, row) =>
    Object.keys(WAYS).flatMap((way) =>
      source[`${way}Months`].map((/** @type {Row} */ { first, last }, /** @type {number} */ i) => ({
        source,
        row,
        way,
        period: source[way][i],
        from: first && inYears(first),
        to: inYears(last, 1),
      })),
    ),
  );
  if (!runs.length) return null;
  const min = Math.floor(Math.min(...runs.map((run) => run.from ?? run.to - 1)));
  const max = Math.ceil(Math.max(...runs.map((run) => run.to)));
  const datasets = Object.entries(WAYS).map(([way, colour]) => ({
    label: t(way),
    backgroundColor: colour,
    maxBarThickness: 12,
    data: runs
      .filter((run) => run.way === way)
      .map((run) => ({ x: [run.from ?? min, run.to], y: String(run.row), period: periodName(run.period) })),
  }));
  const x = valueAxis(String, { min, max });
  Object.assign(x.ticks, { precision: 0, maxTicksLimit: 12 });
  const names = sources.map((source) => [source.source, term("kind", source.kind)]);
  const title = (/** @type {any[]} */ items) => names[items[0].raw.y];
  const label = (/** @type {any} */ item) => `${item.dataset.label}: ${item.raw.period}`;
  return {
    height: 40 + 42 * sources.length,
    keys: datasets.map((dataset) => ({ label: dataset.label, colour: dataset.backgroundColor })),
    config: {
      type: "bar",
      data: { labels: names.map((_, i) => String(i)), datasets },
      options: {
        indexAxis: "y",
        scales: { x, y: nameAxis(names) },
        plugins: { tooltip: { callbacks: { title, label } } },
      },
    },
    data: {
      columns: ["source", "kind", "coverage", "period"].map((key) => ({ label: t(key) })),
      rows: runs.map(({ source, way, period }) => [
        source.source,
        term("kind", source.kind),
        t(way),
        periodName(period),
      ]),
    },
  };
}
