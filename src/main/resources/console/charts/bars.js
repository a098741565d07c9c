// Charts of categories: stacks, rankings, curves over labels and the waterfall.
import { number, signed, t, term } from "../lib/language.js";
import { figures } from "../lib/table.js";
import { COLOURS, labelAxis, valueAxis } from "./theme.js";

/** @typedef {import("./figure.js").Plot} Plot */
/** @typedef {{label: string, colour: string, values: (number | null)[], line?: boolean}} Layer */

const MOST_BARS = 40;

/**
 * An axis of names, cut to leave a phone room for the bars. The tooltip and the table have them whole.
 * @param {string[][]} names each in its lines. The chart's labels are their places in this list, as text
 */
export function nameAxis(names) {
  /**
   * @this {any}
   * @param {number} index
   */
  function callback(index) {
    const room = Math.floor(this.chart.width / 15);
    return names[index].map((name) => (name.length > room ? `${name.slice(0, room - 1)}…` : name));
  }
  /** @param {any} axis which Chart.js would hold to a quarter of the width, and clip */
  function afterFit(axis) {
    axis.ctx.font = `12px ${getComputedStyle(document.body).fontFamily}`;
    const lines = axis.ticks.flatMap((/** @type {any} */ tick) => tick.label);
    axis.width = 14 + Math.max(0, ...lines.map((/** @type {string} */ line) => axis.ctx.measureText(line).width));
  }
  return labelAxis({ autoSkip: false, color: COLOURS.ink, callback }, { border: { display: false }, afterFit });
}

/**
 * Stacked columns, and lines across them.
 * @param {string} axis what the labels are
 * @param {string[]} labels
 * @param {Layer[]} layers
 * @returns {Plot}
 */
export function columns(axis, labels, layers, digits = 0) {
  const datasets = layers.map(({ label, colour, values, line }, i) => ({
    type: line ? "line" : "bar",
    label,
    data: values,
    stack: line ? `line ${i}` : "bars",
    order: line ? 0 : 1,
    backgroundColor: colour,
    borderColor: colour,
    borderWidth: line ? 2 : 0,
    pointRadius: 2,
    maxBarThickness: 56,
    categoryPercentage: 0.9,
  }));
  const label = (/** @type {any} */ item) => `${item.dataset.label}: ${number(item.raw ?? 0, digits)}`;
  return {
    keys: layers.map((layer) => ({ label: layer.label, colour: layer.colour, mark: layer.line ? "line" : "area" })),
    config: {
      type: "bar",
      data: { labels, datasets },
      options: {
        interaction: { mode: "index", intersect: false },
        scales: { x: labelAxis({}, { stacked: true }), y: valueAxis(undefined, { stacked: true }) },
        plugins: { tooltip: { filter: (/** @type {any} */ item) => item.raw != null, callbacks: { label } } },
      },
    },
    data: {
      columns: [{ label: axis }, ...layers.map((layer) => figures(layer.label, digits))],
      rows: labels.map((name, i) => [name, ...layers.map((layer) => layer.values[i])]),
    },
  };
}

/**
 * Horizontal bars, each with its figure in a column at the right.
 * @param {{label: string[], span: number[], text: string, colour: string}[]} bars
 * @param {object[]} [plugins]
 */
function labelledBars(bars, plugins = []) {
  const dataset = {
    data: bars.map((bar) => bar.span),
    backgroundColor: bars.map((bar) => bar.colour),
    maxBarThickness: 30,
  };
  const values = labelAxis(
    { autoSkip: false, color: COLOURS.ink, crossAlign: "far", callback: (/** @type {number} */ i) => bars[i].text },
    { type: "category", position: "right", offset: true, border: { display: false } },
  );
  const callbacks = {
    title: (/** @type {any[]} */ items) => bars[items[0].dataIndex].label,
    label: (/** @type {any} */ item) => bars[item.dataIndex].text,
  };
  return {
    type: "bar",
    data: { labels: bars.map((_, i) => String(i)), datasets: [dataset] },
    plugins,
    options: {
      indexAxis: "y",
      scales: { x: valueAxis(), y: nameAxis(bars.map((bar) => bar.label)), values },
      plugins: { tooltip: { callbacks } },
    },
  };
}

/**
 * Regions from the highest to the lowest. Of very many, the chart has the two ends and the table all.
 * @param {string} measure
 * @param {{name: string, value: number, status: string}[]} items
 * @param {number} digits
 * @param {number} peers how many regions there are, with a figure or without
 * @returns {Plot}
 */
export function ranking(measure, items, digits, peers) {
  const sorted = items.toSorted((a, b) => b.value - a.value);
  // Figures that are shown alike share a rank.
  let rank = 0;
  const all = sorted.map((item, i) => {
    if (!i || item.value.toFixed(digits) !== sorted[i - 1].value.toFixed(digits)) rank = i + 1;
    return { ...item, rank };
  });
  const shown = all.filter((_, i) => i < MOST_BARS / 2 || i >= all.length - MOST_BARS / 2);
  const bars = shown.map(({ name, value, status, rank }) => ({
    label: [`${rank}. ${name}`],
    span: [0, value],
    text: number(value, digits),
    colour: status === "imputed" ? COLOURS.faint : value < 0 ? COLOURS.fall : COLOURS.main,
  }));
  const caveats = [
    shown.length < all.length && t("bothEnds", { count: MOST_BARS / 2 }),
    all.length < peers && t("notRanked", { count: number(peers - all.length) }),
  ];
  return {
    height: 50 + 24 * bars.length,
    caveat: caveats.filter(Boolean).join(" ") || undefined,
    keys: shown.some((item) => item.status === "imputed")
      ? [{ label: t("status.imputed"), colour: COLOURS.faint }]
      : [],
    config: labelledBars(bars),
    data: {
      columns: [{ label: t("region") }, figures(t("rank")), figures(measure, digits), { label: t("status") }],
      rows: all.map((item) => [item.name, item.rank, item.value, term("status", item.status)]),
    },
  };
}

/**
 * Steps that start where the one before ends, and their sum. It starts at zero: beside a whole population, a revision
 * would be too small to see.
 * @param {{label: string[], value: number}[]} steps
 * @param {number} digits
 */
export function waterfall(steps, digits) {
  let sum = 0;
  const bars = steps.map(({ label, value }) => {
    sum += value;
    const colour = value < 0 ? COLOURS.fall : COLOURS.third;
    return { label, span: [sum - value, sum], text: signed(value, digits), colour };
  });
  bars.push({ label: [t("totalChange")], span: [0, sum], text: signed(sum, digits), colour: COLOURS.main });
  const connectors = {
    id: "connectors",
    /** @param {any} chart */
    beforeDatasetsDraw({ ctx, scales: { x, y } }) {
      ctx.save();
      ctx.fillStyle = COLOURS.muted;
      bars.slice(0, -1).forEach(({ span }, i) => {
        const top = y.getPixelForValue(i);
        ctx.fillRect(x.getPixelForValue(span[1]) - 0.5, top, 1, y.getPixelForValue(i + 1) - top);
      });
      ctx.restore();
    },
  };
  return {
    height: 50 + 52 * bars.length,
    keys: [
      { label: t("adds"), colour: COLOURS.third },
      { label: t("takesAway"), colour: COLOURS.fall },
    ],
    config: labelledBars(bars, [connectors]),
  };
}
