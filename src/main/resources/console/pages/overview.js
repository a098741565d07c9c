// A study at a glance: its headline figures, and population, births and deaths through the years.
import { figure } from "../charts/figure.js";
import { lines } from "../charts/lines.js";
import { COLOURS } from "../charts/theme.js";
import { el } from "../lib/dom.js";
import { intervalsSoon, NO_INTERVALS } from "../lib/intervals.js";
import { dayName, indicatorName, number, regionName, signed, t, term } from "../lib/language.js";
import { MOST_LISTED, note, picker, tiles, toolbar } from "../lib/parts.js";
import { digitsOf, outline } from "../lib/view.js";
import { chances } from "./chances.js";

/** @typedef {import("../lib/view.js").Row} Row */

const MAIN = ["population", "births", "deaths"];
const MOST_EARLIER = 4;

/** @param {import("../lib/view.js").View} view spread over its history, from the first to the one before */
function earlierVersions(view) {
  const all = view.versions.map((version) => version.number).filter((other) => other < view.version);
  if (all.length <= MOST_EARLIER) return all.reverse();
  const step = (all.length - 1) / (MOST_EARLIER - 1);
  return Array.from({ length: MOST_EARLIER }, (_, i) => all[Math.round(i * step)]).reverse();
}

/** @type {(rows: Row[], indicator: string) => Row[]} */
const only = (rows, indicator) => rows.filter((row) => row.indicator === indicator);

/** @param {Row[]} rows */
function headline(rows) {
  /** @param {string} indicator */
  function latest(indicator) {
    const own = only(rows, indicator);
    return own.findLast((row) => row.status !== "projection") ?? own[0];
  }
  /** @param {Row} row */
  const tile = (row) => ({
    label: `${indicatorName(row.indicator)}, ${row.year}`,
    value: row.value == null ? t("withheld") : number(row.value, digitsOf(row.indicator)),
    detail: term("status", row.status),
  });
  const [now, ...others] = [...MAIN, "tfr"].map(latest);
  const last = only(rows, "population").at(-1);
  if (!now || !last) return null;
  const change = t("changeSince", { change: signed(100 * (last.value / now.value - 1), 1), year: now.year });
  const ahead = last !== now && now.value > 0 && last.value != null ? [{ ...tile(last), detail: change }] : [];
  return tiles([tile(now), ...ahead, ...others.filter(Boolean).map(tile)]);
}

/** @param {import("../lib/view.js").View} view */
export async function overview(view) {
  const { regions, indicators, tables, referenceDay } = await outline(view);
  const region = view.choice("region", regions);
  const others = indicators.filter((name) => !MAIN.includes(name));
  const other = view.choice("other", others, others.includes("tfr") ? "tfr" : others[0]);
  const wanted = { region, indicator: [...MAIN, "tfr", other] };
  // With very many regions, each version is much for the server to read.
  const earlier = earlierVersions(view).slice(0, regions.length > MOST_LISTED ? 1 : MOST_EARLIER);
  const [rows, intervals, ...before] = await Promise.all([
    view.table("indicators", { ...wanted, scenario: "main" }),
    tables.includes("intervals") ? intervalsSoon(view, wanted) : NO_INTERVALS,
    // An earlier version may have been withdrawn, or its tables dropped.
    ...earlier.map((version) => view.table("indicators", { ...wanted, scenario: "main" }, version).catch(() => [])),
  ]);

  /** @param {string} indicator */
  function chart(indicator) {
    if (!only(rows, indicator).length) return null;
    const title = indicatorName(indicator);
    const label = view.version ? t("versionN", { n: view.version }) : title;
    const behind = earlier.map((n, i) => ({
      label: t("versionN", { n }),
      colour: COLOURS.earlier,
      rows: only(before[i], indicator),
      earlier: true,
    }));
    const series = [
      { label, colour: COLOURS.main, rows: only(rows, indicator) },
      ...behind.filter((one) => one.rows.length),
    ];
    const plot = lines(series, digitsOf(indicator), only(intervals.rows, indicator));
    const detail = indicator === "population" ? t("onDay", { day: dayName(referenceDay) }) : undefined;
    return figure(view, { id: indicator, title, region, detail }, plot);
  }

  return [
    toolbar(picker(view, "region", regions, region, regionName), picker(view, "other", others, other, indicatorName)),
    headline(rows),
    chart("population"),
    el("div", { class: "grid thirds" }, chart("births"), chart("deaths"), chart(other)),
    intervals.missing ? note(intervals.missing) : await chances(view, region, tables),
  ];
}
