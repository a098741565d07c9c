// What a study's sources have sent, how far they reach, and what was refused.
import { coverage } from "../charts/coverage.js";
import { figure } from "../charts/figure.js";
import { get } from "../lib/api.js";
import { kept } from "../lib/dom.js";
import { dateTime, number, t, term } from "../lib/language.js";
import { card, messages, note, notice, tiles } from "../lib/parts.js";
import { dataTable, figures } from "../lib/table.js";
import { distinct } from "../lib/view.js";
import { stillCounts, storedFiles } from "./files.js";
import { uploadForm } from "./upload.js";

/** @typedef {import("../lib/view.js").Row} Row */

const COUNTS = ["received", "counted", "repeated", "superseded", "rejected", "conflicts"];
const REJECTIONS_SHOWN = 50;

/** @param {Row[]} rows */
function traffic(rows) {
  return dataTable(t("messages"), {
    columns: [
      { label: t("source") },
      { label: t("kind") },
      ...["files", ...COUNTS].map((name) => figures(t(name))),
      { label: t("lastReceived") },
    ],
    rows: rows.map((row) => [
      row.source,
      term("kind", row.kind ?? "none"),
      row.imports,
      ...COUNTS.map((name) => row[name]),
      row.lastReceived ? dateTime(row.lastReceived) : "—",
    ]),
  });
}

/** @param {Row[]} rows */
async function rejections(rows) {
  const names = new Set(rows.filter((row) => row.rejected).map((row) => row.source));
  const lists = await Promise.all([...names].map((source) => get("rejections", { source, limit: REJECTIONS_SHOWN })));
  const latest = lists.flat().sort((a, b) => b.id - a.id);
  if (!latest.length) return note(t("noRejections"));
  return dataTable(t("rejections"), {
    columns: ["date", "source", "fieldName", "reason", "position"].map((key) => ({ label: t(key) })),
    rows: latest.map((row) => [
      dateTime(row.received),
      row.source,
      row.field,
      row.message,
      `${row.topic}/${row.partition}@${row.offset}`,
    ]),
  });
}

/** @type {import("../study.js").Page} */
export async function sources(view, reader, study) {
  const status = await get("status");
  /** @type {Row[]} */
  const used = status.studies.find((/** @type {Row} */ study) => study.name === view.study)?.sources ?? [];
  /** @type {Row[]} */
  const rows = status.sources.filter((/** @type {Row} */ row) => used.some((use) => use.source === row.source));
  const own = used.filter((use) => reader.uploads(use.source));
  const lists = distinct(used, "source").map((source) => get("imports", { source }));
  /** @type {Row[]} */
  const files = (await Promise.all(lists))
    .flat()
    .filter((file) => used.some((use) => use.source === file.source && use.kind === file.kind))
    .sort((a, b) => a.id - b.id);
  const plot = coverage(rows.filter((row) => row.kind));
  /** @param {string} name */
  const sum = (name) => number(rows.reduce((total, row) => total + row[name], 0));
  // An office that only uploads files has no messages, and a count of none would suggest that its files were lost.
  const live = rows.some((row) => row.received);
  const counts = [
    { label: t("counted"), value: sum("counted"), detail: t("ofThisStudy") },
    { label: t("rejected"), value: sum("rejected"), detail: t("ofThisStudy") },
    ...["intake", "counter"].map((stage) => ({
      label: t(`lag.${stage}`),
      value: status.lag ? number(status.lag[stage]) : "—",
      detail: t("ofAllStudies"),
    })),
  ];
  return [
    status.problems.length > 0 && notice("bad", messages(status.problems)),
    study.alerts?.length > 0 && notice("warn", messages(study.alerts.map((/** @type {Row} */ alert) => alert.message))),
    tiles([
      {
        label: t("filesCounting"),
        value: number(files.filter(stillCounts).length),
        detail: t("ofStored", { count: number(files.length) }),
      },
      ...(live ? counts : []),
    ]),
    own.length > 0 && kept("upload", [view.study, own], () => uploadForm(own, reader.is("analyst") && view.study)),
    storedFiles(view, reader, files, status.studies),
    plot && figure({ ...view, version: 0 }, { id: "coverage", title: t("coverage") }, plot),
    live && card(t("messages"), traffic(rows)),
    live && card(t("rejections"), await rejections(rows)),
  ];
}
