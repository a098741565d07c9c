// The files that a study's sources have stored, and the form that withdraws one.
import { post } from "../lib/api.js";
import { decision } from "../lib/decision.js";
import { el, kept } from "../lib/dom.js";
import { dateTime, periodName, personName, t, term } from "../lib/language.js";
import { badge, card, field, note, select, toolbar } from "../lib/parts.js";
import { dataTable } from "../lib/table.js";

/** @typedef {import("../lib/view.js").Row} Row */

/** @param {Row} file */
export const stillCounts = (file) => file.state === "counts" || file.state === "partly-replaced";

/**
 * @param {import("../lib/view.js").View} view
 * @param {Row[]} files
 * @param {Row[]} studies as the status lists them
 */
function withdrawalForm(view, files, studies) {
  const which = select(
    { id: "unstore-file" },
    [...files.keys()],
    0,
    (i) => `${files[i].file} · ${files[i].source} · ${dateTime(files[i].created)}`,
  );
  const reason = el("input", { id: "unstore-reason", maxlength: 1000, required: true });
  const form = decision(
    "unstore",
    t("reviewChange"),
    [toolbar(field(t("file"), which), field(t("reason"), reason))],
    async () => {
      const file = files[Number(which.value)];
      const readers = studies.filter((study) =>
        study.sources.some((/** @type {Row} */ use) => use.source === file.source && use.kind === file.kind),
      );
      async function act() {
        await post(`imports/${file.id}/withdrawal`, { reason: reason.value });
        view.refresh();
        return t("unstored", file);
      }
      const says = [
        t("says.unstore", { ...file, date: dateTime(file.created) }),
        t("says.readers", { studies: readers.map((study) => study.name).join(", ") }),
      ];
      return { says, verb: t("verb.withdraw"), act };
    },
  );
  return el("details", {}, el("summary", { id: "unstore-open" }, t("unstore")), form);
}

/**
 * @param {import("../lib/view.js").View} view
 * @param {import("../lib/reader.js").Reader} reader
 * @param {Row[]} files oldest first
 * @param {Row[]} studies
 */
export function storedFiles(view, reader, files, studies) {
  if (!files.length) return card(t("storedFiles"), note(t("noFiles")));
  const latest = files.toReversed();
  const rows = latest.map((file) => [
    file.file,
    `${file.source} · ${term("kind", file.kind)}`,
    periodName(file.covers),
    dateTime(file.created),
    file.actor ? personName(file.actor) : "—",
    el(
      "div",
      {},
      badge(stillCounts(file) ? "good" : "plain", term("import", file.state)),
      file.withdrawal &&
        note(`${personName(file.withdrawal.actor)}, ${dateTime(file.withdrawal.time)}: ${file.withdrawal.reason}`),
    ),
  ]);
  const columns = ["file", "source", "coverage", "date", "storedBy", "status"].map((key) => ({ label: t(key) }));
  const own = latest.filter((file) => !file.withdrawal && reader.uploads(file.source));
  return card(
    t("storedFiles"),
    dataTable(t("storedFiles"), { columns, rows }),
    own.length > 0 &&
      kept(
        "unstore",
        own.map((file) => file.id),
        () => withdrawalForm(view, own, studies),
      ),
  );
}
