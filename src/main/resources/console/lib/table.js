// Tables on the page, and the same rows as a file.
import { el } from "./dom.js";
import { number, t } from "./language.js";

/**
 * @typedef {object} Column
 * @property {string} label
 * @property {(value: number) => string} [format] makes it a column of figures
 */
/** @typedef {{columns: Column[], rows: import("./dom.js").Leaf[][]}} Data */

const MOST_ROWS = 1000;

/**
 * @param {string} label
 * @returns {Column}
 */
export const figures = (label, digits = 0) => ({ label, format: (value) => number(value, digits) });

/**
 * @param {string} caption
 * @param {Data} data
 */
export function dataTable(caption, { columns, rows }) {
  /** @param {import("./dom.js").Leaf[]} row */
  const line = (row) =>
    columns.map(({ format }, i) => {
      const value = row[i];
      const shown = format && typeof value === "number" ? format(value) : value;
      return el(i ? "td" : "th", { scope: !i && "row", class: format && "figures" }, shown);
    });
  const head = columns.map(({ label, format }) => el("th", { scope: "col", class: format && "figures" }, label));
  const body = rows.slice(0, MOST_ROWS).map((row) => el("tr", {}, line(row)));
  return el(
    "div",
    { class: "scroller", tabindex: 0, role: "region", "aria-label": caption },
    el("table", {}, el("thead", {}, el("tr", {}, head)), el("tbody", {}, body)),
    rows.length > MOST_ROWS && el("p", { class: "note" }, t("firstRows", { count: number(MOST_ROWS) })),
  );
}

/** @param {import("./dom.js").Leaf} value */
function cell(value) {
  if (typeof value === "number") return String(Number(value.toFixed(6)));
  const text = value instanceof Node ? (value.textContent ?? "") : value || "";
  // A spreadsheet would run such a cell as a formula.
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** @param {Data} data the byte-order mark tells a spreadsheet that it is UTF-8 */
export function csv({ columns, rows }) {
  const lines = [columns.map((column) => column.label), ...rows].map((row) => row.map(cell).join(","));
  return new Blob([`\uFEFF${lines.join("\r\n")}\r\n`], { type: "text/csv" });
}
