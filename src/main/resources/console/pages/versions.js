// A study's versions: which are released, and for the one shown, its release, lineage and tables.
import { address } from "../lib/address.js";
import { call, get, studyPath } from "../lib/api.js";
import { el, kept, save } from "../lib/dom.js";
import { dateTime, personName, t, term } from "../lib/language.js";
import { late } from "../lib/late.js";
import { attempt, card, field, grid, note, releaseBadge, select, toolbar } from "../lib/parts.js";
import { VERSIONS_LISTED } from "../lib/reader.js";
import { dataTable, figures } from "../lib/table.js";
import { lineage, verification } from "./audit.js";
import { release } from "./release.js";

/** @typedef {import("../lib/view.js").Row} Row */
/** @typedef {import("../lib/view.js").View} View */

const FORMATS = { xlsx: "xlsx", csv: "csv", sdmx: "sdmx.csv", "sdmx-ml": "sdmx.xml", json: "json" };

/**
 * @param {View} view
 * @param {number} version
 */
const versionLink = (view, version) =>
  el(
    "a",
    {
      href: address(["studies", view.study, "versions"], { version }),
      "aria-current": version === view.version && "true",
    },
    t("versionN", { n: version }),
  );

/**
 * @param {View} view
 * @param {Row} study
 */
async function history(view, study) {
  const last = Math.min(study.version, Number.parseInt(view.param("upto") ?? "", 10) || study.version);
  const after = Math.max(0, last - VERSIONS_LISTED);
  /** @type {Row[]} */
  const rows = await get(`${studyPath(view.study)}/versions`, { after, limit: Math.max(1, last - after) });
  /** @param {Row} version */
  const horizon = (version) => version.headline.findLast((/** @type {Row} */ one) => one.indicator === "population");
  // A lost version has no figures.
  const year = rows.map(horizon).findLast(Boolean)?.year ?? "";
  const table = dataTable(t("page.versions"), {
    columns: [
      ...["version", "date", "release"].map((key) => ({ label: t(key) })),
      figures(`${t("indicator.population")}, ${year}`),
      figures(t("edition")),
      figures(t("warnings")),
    ],
    rows: rows
      .toReversed()
      .map((version) => [
        versionLink(view, version.number),
        dateTime(version.created),
        releaseBadge(version.release),
        horizon(version)?.year === year ? horizon(version)?.value : "—",
        version.edition,
        version.warnings.length,
      ]),
  });
  /** @type {(key: string, upto: number) => Node} */
  const pager = (key, upto) => el("button", { id: key, type: "button", click: () => view.go({ upto }) }, t(key));
  return card(
    t("page.versions"),
    table,
    toolbar(last < study.version && pager("newer", last + VERSIONS_LISTED), after > 0 && pager("older", after)),
  );
}

/**
 * @param {View} view
 * @param {Row[]} entries
 */
function releases(view, entries) {
  if (!entries.length) return card(t("releases"), note(t("nothingReleased")));
  const keys = ["version", "date", "decision", "reason", ...(entries[0].actor ? ["decidedBy"] : [])];
  const rows = entries
    .toReversed()
    .map((entry) => [
      versionLink(view, entry.version),
      dateTime(entry.effective),
      entry.action === "release"
        ? [term("entry", entry.state), term("standing", entry.status), term("revision", entry.revision)].join(" · ")
        : t("withdrawal"),
      entry.reason,
      entry.actor && personName(entry.actor),
    ]);
  return card(t("releases"), dataTable(t("releases"), { columns: keys.map((key) => ({ label: t(key) })), rows }));
}

/**
 * @param {View} view
 * @param {string[]} tables
 */
function downloads(view, tables) {
  const table = select({ id: "download-table" }, tables, tables[0], (name) => term("table", name));
  const format = select({ id: "download-format" }, Object.keys(FORMATS), "xlsx", (name) => name.toUpperCase());
  const output = el("div", { "aria-live": "polite" });
  /** @type {(name: string, kind: string, extension: string) => Promise<void>} */
  const fetchTable = (name, kind, extension) =>
    attempt(output, async () => {
      const answer = await call(`${studyPath(view.study)}/versions/${view.version}/tables/${name}`, { format: kind });
      save(`${view.study}-${view.version}-${name}.${extension}`, await answer.blob());
      return null;
    });
  /** @param {string} kind */
  const fetchNote = (kind) =>
    attempt(output, async () => {
      const answer = await call(`${studyPath(view.study)}/versions/${view.version}/note`, { format: kind });
      save(`${view.study}-${view.version}-note.${kind}`, await answer.blob());
      return null;
    });
  const one = () => fetchTable(table.value, format.value, Reflect.get(FORMATS, format.value));
  const workbook = () => fetchTable("population", "publication", "publication.xlsx");
  return card(
    t("wholeTables"),
    toolbar(
      field(t("table"), table),
      field(t("format"), format),
      el("button", { id: "download", type: "button", click: one }, t("download")),
    ),
    tables.includes("provenance") && note(t("provenanceDetail")),
    el("h3", {}, t("toPublish")),
    toolbar(
      el("button", { id: "download-workbook", type: "button", click: workbook }, t("workbook")),
      ["docx", "html"].map((kind) =>
        el("button", { id: `download-note-${kind}`, type: "button", click: () => fetchNote(kind) }, t(`note.${kind}`)),
      ),
    ),
    output,
  );
}

/** @type {import("../study.js").Page} */
export async function versions(view, reader, study) {
  const [contents, entries] = await Promise.all([view.contents(), get(`${studyPath(view.study)}/releases`)]);
  const tables = kept("downloads", [view.study, view.version], () => downloads(view, contents.tables));
  if (!reader.seesAll) return [releases(view, entries), tables];
  const [list, origin] = await Promise.all([history(view, study), late(lineage(view))]);
  return [grid(release(view, reader, entries), verification(view)), list, releases(view, entries), origin, tables];
}
