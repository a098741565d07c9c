// Tables on the page, and the same rows as a file.
import { el } from "./dom.js";
import { decimalMark, number, t } from "./language.js";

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
  if (typeof value === "number") return String(Number(value.toFixed(6))).replace(".", decimalMark());
  const text = value instanceof Node ? (value.textContent ?? "") : value || "";
  // A spreadsheet would run such a cell as a formula.
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/**
 * The byte-order mark tells a spreadsheet that it is UTF-8. Where commas mark decimals, it expects semicolons.
 * @param {Data} data
 * @param {[string, string | number][]} about further columns, which say in every row what the figures are
 */
export function csv({ columns, rows }, about) {
  const labels = columns.map((column) => column.label);
  const more = about.filter(([label]) => !labels.includes(label));
  const head = [...labels, ...more.map(([label]) => label)];
  const body = rows.map((row) => [...labels.map((_, i) => row[i]), ...more.map(([, value]) => value)]);
  const lines = [head, ...body].map((row) => row.map(cell).join(decimalMark() === "," ? ";" : ","));
  return new Blob([`\uFEFF${lines.join("\r\n")}\r\n`], { type: "text/csv" });
}
