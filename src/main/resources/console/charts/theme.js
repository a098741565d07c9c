// Chart.js and the look that all charts share. It paints labels and tooltips on a canvas, so they are never markup.
import { number } from "../lib/language.js";

/** @type {any} */
const Chart = Reflect.get(globalThis, "Chart");

export const COLOURS = {
  main: "#1b4a78",
  second: "#c27a1a",
  third: "#2a8577",
  fall: "#a8433a",
  faint: "#aab3bd",
  earlier: "#8793a1",
  ink: "#1c2733",
  muted: "#5a6675",
  rule: "#e8eaed",
};

/** For series that have no meaning of their own. */
export const PALETTE = [COLOURS.main, COLOURS.second, COLOURS.third, COLOURS.fall, "#7a5ba6", "#5b9bd0", "#6b7280"];

Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
Object.assign(Chart.defaults, { color: COLOURS.muted, animation: false, maintainAspectRatio: false });
Chart.defaults.elements.line.borderJoinStyle = "round";
Chart.defaults.plugins.legend.display = false;
Object.assign(Chart.defaults.plugins.tooltip, { backgroundColor: COLOURS.ink, padding: 10, boxPadding: 4 });

/**
 * A tick's label, with as many decimals as its neighbours.
 * @param {number} value
 * @param {{value: number}[]} ticks
 */
export function tickLabel(value, ticks) {
  const step = Math.abs(ticks.length > 1 ? ticks[1].value - ticks[0].value : 1);
  return number(value, Math.min(6, Math.max(0, Math.ceil(-Math.log10(step) - 1e-6))));
}

/** An axis of figures. */
export const valueAxis = (format = tickLabel, more = {}) => ({
  type: "linear",
  border: { display: false },
  grid: {
    drawTicks: false,
    color: (/** @type {any} */ line) => (line.tick?.value === 0 ? COLOURS.faint : COLOURS.rule),
  },
  ticks: {
    maxTicksLimit: 6,
    maxRotation: 0,
    padding: 8,
    callback: (/** @type {number} */ value, /** @type {number} */ _, /** @type {any[]} */ all) => format(value, all),
  },
  ...more,
});

/** An axis of names or periods. */
export const labelAxis = (ticks = {}, more = {}) => ({
  grid: { display: false },
  border: { color: COLOURS.faint },
  ticks: { maxRotation: 0, autoSkipPadding: 16, ...ticks },
  ...more,
});

/** @type {WeakMap<HTMLCanvasElement, object>} */
const waiting = new WeakMap();

/**
 * Asks for a chart, which `paint` draws once its canvas is on the page and has a size.
 * @param {HTMLCanvasElement} canvas
 * @param {object} config
 */
export function draw(canvas, config) {
  waiting.set(canvas, config);
}

/** @param {HTMLCanvasElement} canvas a tap leaves its tooltip standing, where a pointer would have moved on */
export function clearTooltip(canvas) {
  const chart = Chart.getChart(canvas);
  chart.setActiveElements([]);
  chart.tooltip.setActiveElements([], { x: 0, y: 0 });
  // An update would play the tap again.
  chart.draw();
}

/** Draws the charts that have come onto the page, and frees those that have left it. */
export function paint() {
  for (const chart of Object.values(Chart.instances)) {
    if (!chart.canvas.isConnected) chart.destroy();
  }
  for (const canvas of document.querySelectorAll("canvas")) {
    const config = waiting.get(canvas);
    if (waiting.delete(canvas)) new Chart(canvas, config);
  }
}

for (const event of ["beforeprint", "afterprint"]) {
  addEventListener(event, () => {
    document.body.classList.toggle("printing", event === "beforeprint");
    for (const chart of Object.values(Chart.instances)) chart.resize();
  });
}
