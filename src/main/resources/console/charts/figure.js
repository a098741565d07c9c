// The frame that every chart stands in: its title, key, table, downloads and lasting address.
import { here } from "../lib/address.js";
import { el, fill, save } from "../lib/dom.js";
import { regionName, scenarioName, t, term } from "../lib/language.js";
import { note } from "../lib/parts.js";
import { csv, dataTable } from "../lib/table.js";
import { clearTooltip, draw } from "./theme.js";

/** @typedef {{label: string, colour: string, mark?: "line" | "dashes" | "ring" | "area"}} Key */

/**
 * @typedef {object} Plot
 * @property {object} config for Chart.js
 * @property {import("../lib/table.js").Data} data the same figures
 * @property {Key[]} [keys]
 * @property {string} [caveat] what the chart leaves out
 * @property {number} [height] in pixels, where the number of bars decides it
 */

/**
 * @param {import("../lib/view.js").View} view
 * @param {{id: string, title: string, detail?: string, tall?: boolean, indicator?: string, region?: string, scenario?: string}} heading
 * @param {Plot} plot
 */
export function figure(view, { id: name, title, detail: more, tall, indicator, region, scenario }, plot) {
  const detail = [region && regionName(region), scenario !== "main" && scenario, more].filter(Boolean).join(" · ");
  const about = /** @type {[string, string | number][]} */ (
    [
      [t("indicator"), indicator ?? title],
      [t("region"), region && regionName(region)],
      [t("scenario"), scenario && scenarioName(scenario)],
      [t("study"), view.study],
      [t("version"), view.version],
    ].filter(([, value]) => value)
  );
  const id = view.id(name);
  const canvas = el("canvas", { role: "img", "aria-label": t("chartOf", { title }) });
  const area = el("div", { class: tall ? "plot tall" : "plot" }, canvas);
  if (plot.height) area.style.height = `${plot.height}px`;
  const table = el("div", { id: `${id}-rows` });
  const link = el("div", { "aria-live": "polite" });
  const file = [view.study, view.version, name, region !== "total" && region].filter(Boolean).join("-");
  // An image travels without its page, so it says if its figures are not official.
  const state = view.versions.find((version) => version.number === view.version)?.release.state ?? "released";
  const credit = [
    detail,
    view.study,
    view.version && t("versionN", { n: view.version }),
    state !== "released" && term("entry", state),
  ]
    .filter(Boolean)
    .join(" · ");

  /** @param {{currentTarget: HTMLElement}} event */
  function toggle({ currentTarget: button }) {
    const open = !table.firstChild;
    button.ariaExpanded = String(open);
    fill(table, open && dataTable(title, plot.data));
  }

  async function share() {
    const value = view.lasting(id);
    const box = el("input", { readonly: true, value, "aria-label": t("link") });
    fill(link, box);
    box.select();
    // Where the browser refuses, the address is still there to be copied.
    await navigator.clipboard?.writeText(value).then(
      () => link.append(note(t("copied"))),
      () => {},
    );
  }

  /** @type {(action: string, click: (event: any) => unknown, more?: import("../lib/dom.js").Attributes) => Node} */
  const button = (action, click, more) =>
    el(
      "button",
      { id: `${id}-${action}`, type: "button", "aria-describedby": `${id}-title`, click, ...more },
      t(action),
    );

  const node = el(
    "figure",
    { id, class: "card", tabindex: -1 },
    el("figcaption", {}, el("h2", { id: `${id}-title` }, title), detail && note(detail)),
    legend(plot.keys ?? []),
    area,
    plot.caveat && note(plot.caveat),
    el(
      "div",
      { class: "actions" },
      button("table", toggle, { "aria-expanded": "false", "aria-controls": table.id }),
      button("csv", () => save(`${file}.csv`, csv(plot.data, about))),
      button("image", () => picture(canvas, title, credit, plot).toBlob((png) => png && save(`${file}.png`, png))),
      button("link", share),
    ),
    link,
    table,
  );
  draw(canvas, plot.config);
  return node;
}

/** @param {Key[]} keys */
function legend(keys) {
  const items = keys.map(({ label, colour, mark }) => {
    const swatch = el("span", { class: `swatch ${mark ?? "area"}` });
    swatch.style.color = colour;
    return el("li", {}, swatch, label);
  });
  return el("ul", { class: "legend" }, items);
}

/**
 * The chart on white, under its title and key, for a slide.
 * @param {HTMLCanvasElement} canvas
 * @param {string} title
 * @param {string} credit whose figures they are
 * @param {Plot} plot
 */
function picture(canvas, title, credit, { keys = [], caveat }) {
  clearTooltip(canvas);
  const scale = canvas.width / canvas.clientWidth;
  const top = 68 + 18 * keys.length;
  const sheet = el("canvas", {
    width: canvas.width + 32 * scale,
    height: canvas.height + (top + (caveat ? 34 : 16)) * scale,
  });
  const pen = /** @type {CanvasRenderingContext2D} */ (sheet.getContext("2d"));
  pen.fillStyle = "white";
  pen.fillRect(0, 0, sheet.width, sheet.height);
  pen.drawImage(canvas, 16 * scale, top * scale);
  pen.scale(scale, scale);
  pen.fillStyle = "black";
  pen.font = "bold 16px sans-serif";
  pen.fillText(title, 16, 28, canvas.clientWidth);
  pen.font = "12px sans-serif";
  pen.fillText(credit, 16, 48, canvas.clientWidth);
  if (caveat) pen.fillText(caveat, 16, top + canvas.clientHeight + 20, canvas.clientWidth);
  keys.forEach(({ label, colour, mark }, i) => {
    const y = 68 + 18 * i;
    pen.fillText(label, 44, y + 4);
    pen.strokeStyle = colour;
    pen.lineWidth = !mark || mark === "area" ? 10 : 2;
    pen.setLineDash(mark === "dashes" ? [5, 3] : []);
    pen.beginPath();
    if (mark === "ring") pen.arc(26, y, 4, 0, 2 * Math.PI);
    else {
      pen.moveTo(16, y);
      pen.lineTo(36, y);
    }
    pen.stroke();
  });
  return sheet;
}

/** Goes to the chart that the address names, if it names one. */
export function revealChart() {
  const node = document.getElementById(here().params.get("chart") ?? "");
  node?.scrollIntoView({ block: "center" });
  node?.focus({ preventScroll: true });
}
