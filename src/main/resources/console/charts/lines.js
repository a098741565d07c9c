// Figures through the years: solid where they rest on observation, dashed where they are projected.
import { number, t, term } from "../lib/language.js";
import { figures } from "../lib/table.js";
import { distinct } from "../lib/view.js";
import { COLOURS, labelAxis, valueAxis } from "./theme.js";

/** @typedef {import("../lib/view.js").Row} Row */
/** @typedef {import("./figure.js").Key} Key */

/**
 * @typedef {object} Series
 * @property {string} label
 * @property {string} colour
 * @property {Row[]} rows with `year`, `value` and `status`
 * @property {boolean} [earlier] an earlier version, drawn behind
 */

/** The narrower band lies over the wider, so its key has their colours together. */
const BANDS = [
  { level: 80, colour: "#1b4a7830", key: "#1b4a784c" },
  { level: 95, colour: "#1b4a7818", key: "#1b4a7822" },
];

/** @param {string} status */
const isPartial = (status) => status === "nowcast" || status === "imputed";

/** @param {Series} series */
function line({ label, colour, rows, earlier }) {
  return {
    label,
    data: rows.map((row) => ({ x: row.year, y: row.value, status: row.status })),
    order: earlier ? 1 : 0,
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: earlier ? 1 : 2.25,
    pointRadius: rows.map((row) => (earlier || row.status === "projection" ? 0 : isPartial(row.status) ? 3.5 : 2)),
    pointBorderWidth: 1.5,
    pointBackgroundColor: rows.map((row) => (isPartial(row.status) ? "white" : colour)),
    clip: 6,
  };
}

/** @param {Series} series in two datasets, so that the dashes run evenly */
function datasets(series) {
  const from = series.rows.findLastIndex((row) => row.status !== "projection");
  if (series.earlier) return [line(series)];
  const future = line({ ...series, rows: series.rows.slice(Math.max(0, from)) });
  return [
    line({ ...series, rows: series.rows.slice(0, from + 1) }),
    { ...future, borderDash: [6, 4], joins: from >= 0 },
  ];
}

/** @param {Row[]} intervals */
function fan(intervals) {
  return BANDS.flatMap(({ level, colour }) =>
    ["low", "high"].map((side) => ({
      label: t(side, { level }),
      data: intervals.map((row) => ({ x: row.year, y: row[side + level] })),
      order: 2,
      fill: side === "high" && "-1",
      backgroundColor: colour,
      borderWidth: 0,
      pointRadius: 0,
      pointHoverRadius: 0,
    })),
  );
}

/** @param {number} year after which the background is shaded and named */
function shading(year) {
  return {
    id: "projected",
    /** @param {any} chart */
    beforeDraw({ ctx, chartArea: area, scales }) {
      const left = Math.max(area.left, scales.x.getPixelForValue(year));
      if (left >= area.right) return;
      ctx.save();
      ctx.fillStyle = "#f5f6f8";
      ctx.fillRect(left, area.top, area.right - left, area.height);
      ctx.fillStyle = COLOURS.muted;
      ctx.font = `11px ${getComputedStyle(document.body).fontFamily}`;
      if (area.right - left > 80) ctx.fillText(`${t("status.projection")} →`, left + 2, area.top - 6);
      ctx.restore();
    },
  };
}

/**
 * @param {Series[]} series
 * @param {boolean} hasFan
 */
function keysOf(series, hasFan) {
  const current = series.filter((one) => !one.earlier);
  const colour = current.length > 1 ? COLOURS.muted : current[0].colour;
  const statuses = distinct(
    current.flatMap((one) => one.rows),
    "status",
  );
  /** @type {(Key | false)[]} */
  const keys = [
    ...(current.length > 1 ? current.map((one) => ({ label: one.label, colour: one.colour })) : []),
    statuses.includes("estimate") && { label: t("status.estimate"), colour, mark: "line" },
    statuses.some(isPartial) && {
      label: statuses
        .filter(isPartial)
        .map((status) => term("status", status))
        .join(" / "),
      colour,
      mark: "ring",
    },
    statuses.includes("projection") && { label: t("status.projection"), colour, mark: "dashes" },
    current.length < series.length && { label: t("earlierVersions"), colour: COLOURS.earlier, mark: "line" },
    ...BANDS.map((band) => hasFan && { label: t("interval", { level: band.level }), colour: band.key }),
  ];
  return keys.filter((key) => key !== false);
}

/**
 * @param {Series[]} series
 * @param {number} digits
 * @param {Row[]} [intervals] rows of the table of that name
 * @returns {import("./figure.js").Plot}
 */
export function lines(series, digits, intervals = []) {
  const rows = series.flatMap((one) => one.rows);
  const years = distinct(rows, "year").sort((a, b) => a - b);
  const observed = series[0].rows.findLast((row) => row.status !== "projection")?.year ?? years[0];
  const limits = intervals.length ? ["low95", "low80", "high80", "high95"] : [];
  /** @type {(among: Row[], year: number) => Row | undefined} */
  const at = (among, year) => among.find((row) => row.year === year);
  /** @param {number} year one region's figure may be estimated where another's is imputed */
  function statusIn(year) {
    const own = series.filter((one) => !one.earlier).flatMap((one) => at(one.rows, year) ?? []);
    return distinct(own, "status")
      .map((status) => term("status", status))
      .join(" / ");
  }
  /** @param {any} item */
  const label = ({ dataset, raw }) =>
    `${dataset.label}: ${number(raw.y, digits)}${raw.status && !dataset.order ? ` · ${term("status", raw.status)}` : ""}`;
  const tooltip = {
    filter: (/** @type {any} */ item) => item.raw.y != null && !(item.dataset.joins && item.dataIndex === 0),
    callbacks: { title: (/** @type {any[]} */ items) => String(items[0]?.raw.x ?? ""), label },
  };
  const yearTicks = { callback: String, precision: 0, maxTicksLimit: 9, includeBounds: false };
  return {
    keys: keysOf(series, limits.length > 0),
    config: {
      type: "line",
      data: { datasets: [...series.flatMap(datasets), ...(limits.length ? fan(intervals) : [])] },
      plugins: [shading(observed)],
      options: {
        layout: { padding: { top: 18 } },
        interaction: { mode: "nearest", axis: "x", intersect: false },
        scales: { x: labelAxis(yearTicks, { type: "linear", min: years[0], max: years.at(-1) }), y: valueAxis() },
        plugins: { tooltip },
      },
    },
    data: {
      columns: [
        { label: t("year") },
        { label: t("status") },
        ...series.map((one) => figures(one.label, digits)),
        ...limits.map((limit) => figures(t(limit.slice(0, -2), { level: limit.slice(-2) }), digits)),
      ],
      rows: years.map((year) => [
        year,
        statusIn(year),
        ...series.map((one) => at(one.rows, year)?.value),
        ...limits.map((limit) => at(intervals, year)?.[limit]),
      ]),
    },
  };
}
