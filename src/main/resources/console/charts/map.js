// Regions in their outlines, coloured by a figure.
import { number, t, term } from "../lib/language.js";
import { figures } from "../lib/table.js";

/** @typedef {{name: string, outline: string, value: number | null, status: string}} Area Its outline is an SVG path, in the plane. */

const SHADES = ["#dbe7f3", "#a9c6e2", "#6fa0cc", "#3a73a8", "#14406e"];
const NO_FIGURE = "#d6d2c8";

/** @param {string} outline */
function boxOf(outline) {
  const box = { x: [Infinity, -Infinity], y: [Infinity, -Infinity] };
  for (const [, x, y] of outline.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)) {
    box.x = [Math.min(box.x[0], Number(x)), Math.max(box.x[1], Number(x))];
    box.y = [Math.min(box.y[0], Number(y)), Math.max(box.y[1], Number(y))];
  }
  return box;
}

/**
 * The figures at which the shade changes, so that each shade has about as many of these values.
 * @param {number[]} values
 * @param {number} digits
 */
function breaksOf(values, digits) {
  const sorted = values.map((value) => Number(value.toFixed(digits))).sort((a, b) => a - b);
  const cuts = SHADES.slice(1).map((_, i) => sorted[Math.floor(((i + 1) * sorted.length) / SHADES.length)]);
  return [...new Set(cuts)].filter((cut) => cut > sorted[0]);
}

/**
 * @param {string} measure
 * @param {Area[]} areas
 * @param {number[]} range values of several years, so that a shade keeps its meaning as the year changes
 * @param {number} digits
 * @returns {import("./figure.js").Plot}
 */
export function choropleth(measure, areas, range, digits) {
  const drawn = areas
    .filter((area) => area.outline)
    .map((area) => ({ ...area, box: boxOf(area.outline), path: new Path2D(area.outline) }));
  const breaks = breaksOf(range, digits);
  /** @param {number} step */
  const shade = (step) => SHADES[breaks.length ? Math.round((step * (SHADES.length - 1)) / breaks.length) : 2];
  /** @param {number | null} value */
  const colourOf = (value) =>
    value == null ? NO_FIGURE : shade(breaks.filter((cut) => cut <= Number(value.toFixed(digits))).length);
  const [x, y] = /** @type {const} */ (["x", "y"]).map((axis) => {
    const ends = drawn.flatMap((area) => area.box[axis]);
    return [Math.min(...ends), Math.max(...ends)];
  });
  /** @type {(ends: number[], side: string) => object} both axes get one scale, or the shapes would stretch */
  const axis = ([low, high], side) => ({
    type: "linear",
    display: false,
    bounds: "data",
    /** @param {any} scale */
    afterDataLimits(scale) {
      const { chart } = scale;
      const half = 0.51 * chart[side] * Math.max((x[1] - x[0]) / chart.width, (y[1] - y[0]) / chart.height);
      Object.assign(scale, { min: (low + high) / 2 - half, max: (low + high) / 2 + half });
    },
  });
  const shapes = {
    id: "shapes",
    /** @param {any} chart */
    beforeDatasetsDraw({ ctx, scales }) {
      const [across, up] = [scales.x, scales.y].map((scale) => scale.getPixelForValue(1) - scale.getPixelForValue(0));
      ctx.save();
      ctx.transform(across, 0, 0, up, scales.x.getPixelForValue(0), scales.y.getPixelForValue(0));
      Object.assign(ctx, {
        strokeStyle: "white",
        lineJoin: "round",
        lineWidth: (drawn.length > 500 ? 0.2 : 1) / across,
      });
      for (const area of drawn) {
        ctx.fillStyle = colourOf(area.value);
        ctx.fill(area.path, "evenodd");
        ctx.stroke(area.path);
      }
      ctx.restore();
    },
  };
  const data = drawn.map(({ box }) => ({ x: (box.x[0] + box.x[1]) / 2, y: (box.y[0] + box.y[1]) / 2 }));
  /** @param {any} item */
  function label({ dataIndex }) {
    const { name, value, status } = drawn[dataIndex];
    return `${name}: ${value == null ? t("noFigure") : `${number(value, digits)} · ${term("status", status)}`}`;
  }
  const missing = areas.length - drawn.length;
  const cuts = breaks.map((cut) => number(cut, digits));
  /** @param {number} i */
  const span = (i) =>
    t(!i ? "span.below" : i < cuts.length ? "span.between" : "span.from", { low: cuts[i - 1], high: cuts[i] });
  return {
    caveat: missing ? t("notOnMap", { count: number(missing) }) : undefined,
    keys: [
      ...(cuts.length ? [...cuts, ""].map((_, i) => ({ label: span(i), colour: shade(i) })) : []),
      ...(drawn.some((area) => area.value == null) ? [{ label: t("noFigure"), colour: NO_FIGURE }] : []),
    ],
    config: {
      type: "scatter",
      data: { datasets: [{ data, pointRadius: 0, pointHoverRadius: 0 }] },
      plugins: [shapes],
      options: {
        layout: { autoPadding: false },
        interaction: { mode: "nearest", intersect: false },
        scales: { x: axis(x, "width"), y: axis(y, "height") },
        plugins: { tooltip: { displayColors: false, callbacks: { label } } },
      },
    },
    data: {
      columns: [{ label: t("region") }, figures(measure, digits), { label: t("status") }],
      rows: areas.map((area) => [area.name, area.value, term("status", area.status)]),
    },
  };
}
