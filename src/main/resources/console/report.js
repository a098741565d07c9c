// Starts the report that `project --report` writes: the console's pages, one after another, on tables in the same file.
import { revealChart } from "./charts/figure.js";
import { paint } from "./charts/theme.js";
import { go, here } from "./lib/address.js";
import { el, refill } from "./lib/dom.js";
import { currentLanguage, t, useLanguage } from "./lib/language.js";
import { failure, languageSwitch, substitutions } from "./lib/parts.js";
import { outline, viewOf } from "./lib/view.js";
import { ages } from "./pages/ages.js";
import { calibration } from "./pages/calibration.js";
import { overview } from "./pages/overview.js";
import { regions } from "./pages/regions.js";
import { scenarios } from "./pages/scenarios.js";

/** @typedef {import("./lib/view.js").Row} Row */
/** @typedef {{labels: (string | number)[][], figures: number[][]}} Block Its rows are every combination of its labels. */

const report = JSON.parse(document.getElementById("report")?.textContent ?? "");

/**
 * @param {string} name
 * @param {import("./lib/view.js").Filter} filter
 */
async function table(name, filter = {}) {
  /** @type {{dimensions: string[], figures: string[], blocks: Block[]}} */
  const { dimensions, figures, blocks } = report.tables[name];
  const wanted = dimensions.map((dimension) => (dimension in filter ? [filter[dimension]].flat() : null));
  /** @type {Row[]} */
  const rows = [];
  /** @type {(block: Block, axis: number, offset: number, row: Row) => void} */
  function walk(block, axis, offset, row) {
    if (axis === dimensions.length) {
      rows.push({ ...row, ...Object.fromEntries(figures.map((figure, i) => [figure, block.figures[i][offset]])) });
      return;
    }
    block.labels[axis].forEach((label, i, all) => {
      if (wanted[axis]?.includes(label) ?? true) {
        row[dimensions[axis]] = label;
        walk(block, axis + 1, offset * all.length + i, row);
      }
    });
  }
  for (const block of blocks) walk(block, 0, 0, {});
  return rows;
}

async function show() {
  useLanguage(here().params.get("lang"));
  /** @type {{code: string, message: Record<string, string>}[]} */
  const worded = report.warnings;
  const warnings = worded.map(({ code, message }) => ({ code, message: message[currentLanguage()] }));
  const results = {
    study: report.study,
    version: 0,
    versions: [],
    warnings,
    table,
    contents: async () => report.contents,
    outlines: async () => report.outlines,
  };
  const all = await outline(results);
  const pages = {
    overview,
    ages,
    ...(all.regions.length > 2 && { regions }),
    ...(all.scenarios.length > 1 && { scenarios }),
    calibration,
  };
  const sections = Object.entries(pages).map(async ([name, page]) => {
    const view = viewOf(results, `${name}-`);
    const content = await page(view).catch((error) => [failure(error)]);
    return [
      name !== "overview" && el("h2", { class: "part" }, t(`page.${name}`)),
      el("div", { class: "stack" }, substitutions(view), ...content),
    ];
  });
  const subtitle = t("reportSubtitle", { from: all.years[0], to: all.years[all.years.length - 1] });
  refill(
    document.body,
    el(
      "header",
      { class: "bar" },
      el("span", { class: "brand" }, "Vigente"),
      languageSwitch((lang) => go({ lang })),
    ),
    el(
      "div",
      { class: "masthead" },
      el(
        "div",
        {},
        el("h1", {}, report.study),
        el("p", {}, subtitle, report.asOf && ` · ${t("asOf", { date: report.asOf })}`),
      ),
    ),
    el(
      "main",
      {},
      await Promise.all(sections),
      el("p", { class: "note" }, `${t("resultDigest")}: `, el("code", {}, report.resultDigest)),
    ),
  );
  document.title = `${report.study} · Vigente`;
  paint();
  revealChart();
}

addEventListener("hashchange", show);
show();
