// What a version was made of, and whether it can be made again.
import { get, post, studyPath } from "../lib/api.js";
import { keyName } from "../lib/changes.js";
import { el, kept } from "../lib/dom.js";
import { dateTime, number, t, term } from "../lib/language.js";
import { attempt, card, facts, messages, note, notice, toolbar } from "../lib/parts.js";
import { dataTable } from "../lib/table.js";

/** @typedef {import("../lib/view.js").Row} Row */
/** @typedef {import("../lib/view.js").View} View */

/** @param {string} digest */
const code = (digest) => el("code", {}, digest);

/** @param {string} digest */
const shortened = (digest) => el("code", { title: digest, class: "short" }, digest.slice(0, 16));

/** @param {View} view */
export async function lineage(view) {
  /** @type {Row} */
  const made = await get(`${studyPath(view.study)}/versions/${view.version}/lineage`, {}, true);
  const reused = made.steps.filter((/** @type {Row} */ step) => step.reused).length;
  /** @type {Row[]} */
  const replaced = made.imports.filter((/** @type {Row} */ one) => one.state === "replaced");
  const files = [
    ...made.tables.map((/** @type {Row} */ table) => [table.file, keyName(table.key), "—", shortened(table.digest)]),
    ...made.imports
      .filter((/** @type {Row} */ one) => one.state !== "replaced")
      .map((/** @type {Row} */ one) => [
        one.file,
        [one.source, term("kind", one.kind), one.state !== "counts" && term("import", one.state)]
          .filter(Boolean)
          .join(" · "),
        dateTime(one.created),
        shortened(one.digest),
      ]),
  ];
  return card(
    t("lineageOf", { n: view.version }),
    facts([
      [t("parent"), made.parent && t("versionN", { n: made.parent })],
      [t("edition"), [`${made.edition} · `, code(made.editionDigest)]],
      [t("snapshot"), code(made.snapshotDigest)],
      [t("offsets"), made.offsets.join(", ")],
      [t("engine"), made.engineVersion],
      [t("steps"), t("stepsReused", { steps: number(made.steps.length), reused: number(reused) })],
      [t("resultDigest"), code(made.resultDigest)],
      [t("logPosition"), made.logPosition != null && String(made.logPosition)],
    ]),
    dataTable(t("files"), {
      columns: ["file", "usedAs", "date", "digest"].map((key) => ({ label: t(key) })),
      rows: files,
    }),
    replaced.length > 0 &&
      el(
        "p",
        { id: "replaced-files", class: "note" },
        t("replacedFiles", { files: replaced.map((one) => one.file).join(", ") }),
      ),
  );
}

/** @param {Row} report */
function findings(report) {
  /** @type {Row[]} */
  const parts = [report, ...report.versions];
  const problems = parts.flatMap((part) => part.problems);
  const notes = parts.flatMap((part) => part.notes);
  const { recomputed, recounted } = report.versions[0] ?? {};
  const said = `${t(recomputed ? "verified" : "notRecomputed")}${recounted ? ` ${t("recounted")}` : ""}`;
  return [
    report.verified ? notice(recomputed ? "good" : "warn", said) : notice("bad", t("notVerified"), messages(problems)),
    notes.length > 0 && notice("plain", messages(notes)),
  ];
}

/** @param {View} view */
function verifier(view) {
  const recount = el("input", { id: "recount", type: "checkbox" });
  const output = el("div", { id: "verify-output", class: "stack", "aria-live": "polite" });
  function click() {
    view.remember({ version: view.version });
    const query = { version: view.version, recount: recount.checked };
    attempt(output, async () => findings(await post(`${studyPath(view.study)}/verify`, query)));
  }
  return card(
    t("verification"),
    note(t("verificationDetail")),
    el("label", {}, recount, ` ${t("recount")}`),
    toolbar(el("button", { id: "verify", type: "button", click }, t("verify", { n: view.version }))),
    output,
  );
}

/** @param {View} view */
export const verification = (view) => kept("verification", [view.study, view.version], () => verifier(view));
