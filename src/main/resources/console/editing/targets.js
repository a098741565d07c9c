// A series of targets: a figure for each of some years, for the country or for a region.
import { el } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { field, note } from "../lib/parts.js";
import { isSection } from "./draft.js";
import { button, numberInput } from "./inputs.js";

/** @typedef {{year?: string, value?: string, region: string}} Target */

/**
 * @param {import("../lib/view.js").Row} series as a study writes it, with a region's years under its name
 * @returns {Target[]}
 */
const listed = (series, region = "") =>
  Object.entries(series).flatMap(([name, value]) =>
    isSection(value) ? listed(value, name) : [{ year: name, value, region }],
  );

/** @param {Target[]} targets */
function written(targets) {
  const complete = targets.filter((one) => one.year && one.value);
  /** @param {string} region */
  const years = (region) => complete.filter((one) => one.region === region).map((one) => [one.year, one.value]);
  const regions = complete.filter((one) => one.region).map(({ region }) => [region, Object.fromEntries(years(region))]);
  return complete.length ? Object.fromEntries([...years(""), ...regions]) : undefined;
}

/**
 * @param {import("./draft.js").Slot} slot
 * @param {string} label
 */
export function targetsEditor(slot, label) {
  /** @type {Map<Target, {year: HTMLInputElement, value: HTMLInputElement}>} */
  const rows = new Map();
  const list = el("div", { class: "stack" });
  let made = 0;

  function store() {
    const seen = new Set();
    for (const [target, { year, value }] of rows) {
      year.required = value.required = Boolean(year.value || value.value || target.region);
      const place = `${target.year} ${target.region}`;
      if (target.year) year.setCustomValidity(seen.has(place) ? t("edit.yearTwice") : "");
      seen.add(place);
    }
    slot.set(written([...rows.keys()]));
  }

  /** @param {Target} target */
  function append(target) {
    const id = `${slot.id}-${made++}`;
    /** @param {Partial<Target>} part */
    function change(part) {
      Object.assign(target, part);
      store();
    }
    const year = numberInput(`${id}-year`, target.year, { type: "integer", minimum: 1500, maximum: 2800 }, (one) =>
      change({ year: one }),
    );
    const value = numberInput(`${id}-value`, target.value, {}, (one) => change({ value: one }));
    const region = el("input", { id: `${id}-region`, value: target.region, placeholder: t("edit.allRegions") });
    region.addEventListener("input", () => change({ region: region.value.trim() }));
    const remove = button(`${id}-remove`, "×", () => {
      rows.delete(target);
      row.remove();
      add.focus();
      store();
    });
    remove.ariaLabel = t("edit.removeTarget");
    const row = el(
      "div",
      { class: "target" },
      field(t("year"), year),
      field(t("edit.target"), value),
      field(t("region"), region),
      remove,
    );
    rows.set(target, { year, value });
    list.append(row);
    return year;
  }

  const add = button(`${slot.id}-add`, t("edit.addTarget"), () => append({ region: "" }).focus());
  const given = listed(slot.get() || {});
  for (const target of given.length ? given : [{ region: "" }]) append(target);
  return el("fieldset", {}, el("legend", {}, label), list, note(t("edit.targetsHelp")), add);
}
