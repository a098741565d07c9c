// Matches a file's unknown regions with the study's. A match goes into the study's table of regions, so that it also
// holds for later files and for events.
import { get, studyPath } from "../lib/api.js";
import { el } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { field, MOST_LISTED, notice, searchBox, select, toolbar } from "../lib/parts.js";
import { isSection, keyOf } from "./draft.js";
import { button } from "./inputs.js";

/** @typedef {{region: string, alias: string}} Spelling */

const MOST_STRANGERS = 25;

/** @type {WeakMap<File, Record<string, string>[]>} the rows of the tables that were written here */
const written = new WeakMap();

/**
 * Adds rows to a draft's table of regions, or gives it one.
 * @param {import("./draft.js").Draft} draft
 * @param {Spelling[]} spellings
 */
export async function addSpellings(draft, spellings) {
  const slot = keyOf(draft.root, "regions");
  const { file: name, map } = isSection(slot.get()) ? slot.get() : { file: slot.get(), map: undefined };
  const unsent = draft.files.get(name);
  if (unsent && !written.has(unsent)) throw new Error(t("edit.adoptRegionsFirst", { file: name }));
  const stored = name && !unsent ? await get(`${studyPath(draft.study)}/editions/${draft.edition}/regions`) : [];
  /** @type {Record<string, string>[]} */
  const rows = [...((unsent && written.get(unsent)) ?? stored), ...spellings];
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column] ?? ""))];
  const text = lines.map((line) => `${line.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",")}\n`);
  const file = new File(text, t("edit.regionsFile"));
  written.set(file, rows);
  slot.set(map && { map });
  draft.attach(keyOf(slot, "file"), file);
}

/**
 * @param {string} id
 * @param {string} file
 * @param {string[]} unknown its regions that the study lacks
 * @param {string[]} regions the study's
 * @param {(spellings: Spelling[]) => unknown} matched
 */
export function strangers(id, file, unknown, regions, matched) {
  const names = unknown.slice(0, MOST_STRANGERS);
  const lists = names.map((_, i) =>
    regions.length > MOST_LISTED
      ? searchBox(`${id}-${i}`, regions, "")
      : select({ id: `${id}-${i}` }, ["", ...regions], "", (name) => name || t("edit.unmatched")),
  );
  function apply() {
    const spellings = names.map((alias, i) => ({ region: lists[i].value, alias })).filter((one) => one.region);
    if (lists.every((list) => list.reportValidity()) && spellings.length) matched(spellings);
  }
  return notice(
    "warn",
    el("p", {}, t("edit.strangers", { file })),
    toolbar(
      names.map((name, i) => field(name, lists[i])),
      button(id, t("edit.match"), apply),
    ),
  );
}
