// Shows how a file is read, and settles the reader's doubts with the choices that it offers.
import { post } from "../lib/api.js";
import { el, fill } from "../lib/dom.js";
import { currentLanguage, figureOf, number, periodName, t, term } from "../lib/language.js";
import { facts, failure, field, messages, note, notice, toolbar } from "../lib/parts.js";
import { dataTable } from "../lib/table.js";
import { button, fold } from "./inputs.js";

/** @typedef {import("../lib/view.js").Row} Row */

/** One file, the choices taken for it, and the server's last word on it. */
export class Reading {
  /** @type {Row[]} */
  taken = [];
  /** @type {Row | undefined} */
  answer;
  /** @type {any} */
  refusal;
  language = "";
  turn = 0;

  /**
   * @param {File} file
   * @param {string} kind of observations; "table" for any other of a study's; "" for a population
   */
  constructor(file, kind) {
    this.file = file;
    this.kind = kind;
  }

  /** What a study must say beside the file's name to read it in the same way. */
  get settings() {
    /** @param {string} key */
    const given = (key) => (Object.keys(this.answer?.[key] ?? {}).length ? this.answer?.[key] : undefined);
    return { where: given("where"), mapping: given("mapping") };
  }

  /** Resolves to false if a later reading has overtaken this one. */
  async read() {
    const mine = ++this.turn;
    Object.assign(this, { answer: undefined, refusal: undefined, language: currentLanguage() });
    const body = new FormData();
    body.append("file", this.file);
    body.append("choices", new Blob([JSON.stringify({ taken: this.taken.map((one) => one.options) })]), "choices");
    const outcome = await post("trials/reading", { kind: this.kind }, body).then(
      (answer) => ({ answer }),
      (refusal) => ({ refusal }),
    );
    if (mine === this.turn) Object.assign(this, outcome);
    return mine === this.turn;
  }
}

/** @param {string[]} periods in order. Years that follow one another become one run, so that a gap shows */
function runsOf(periods) {
  /** @type {string[][]} */
  const runs = [];
  for (const period of new Set(periods)) {
    const run = runs[runs.length - 1];
    if (run && Number.parseInt(period, 10) === Number.parseInt(run[run.length - 1], 10) + 1) run.push(period);
    else runs.push([period]);
  }
  return runs
    .map((run) => [...new Set([run[0].split(" ")[0], run[run.length - 1].split(" ").at(-1)])].join(" – "))
    .join(", ");
}

/** @param {Row} report how the server read a file */
export function understood(report) {
  /** @type {Row[]} */
  const totals = report.totals;
  const years = {
    columns: [{ label: t("year") }, { label: t("total"), format: figureOf }],
    rows: totals.map((row) => [
      `${row.year === "all" ? "—" : periodName(row.year)} ${term("quantity", row.measure)}`,
      row.total,
    ]),
  };
  return [
    facts([
      [t("edit.rows"), number(report.rowsRead)],
      [t("edit.key.years"), totals.length > 1 && runsOf(totals.map((row) => row.year))],
      [t("edit.columnsUsed"), report.columnsUsed.join(", ")],
      [t("edit.columnsIgnored"), report.columnsIgnored.join(", ")],
    ]),
    totals.length > 0 && dataTable(t("edit.totals"), years),
    totals.length > 0 && note(t("edit.checkTotals")),
    report.notes.length > 0 && el("div", { class: "note" }, messages(report.notes)),
  ];
}

/**
 * @param {string} id
 * @param {Reading} reading
 * @param {() => void} changed called when a reading starts, and when it ends
 */
export function readingPanel(id, reading, changed) {
  const node = el("div", { id, class: "stack reading", "aria-live": "polite", tabindex: -1 });

  async function read() {
    const done = reading.read();
    fill(node, note(t("working")));
    changed();
    if (await done) {
      show();
      changed();
    }
  }

  /** @param {Row[]} taken */
  function take(taken) {
    reading.taken = taken;
    node.focus({ preventScroll: true });
    return read();
  }

  /** @type {(choices: Row[] | undefined, from: string) => HTMLElement} */
  const offer = (choices, from) =>
    toolbar(
      (choices ?? []).map((choice, i) =>
        button(`${id}-${from}-${i}`, choice.label, () => take([...reading.taken, choice])),
      ),
    );

  function yearForm() {
    const year = el("input", { id: `${id}-year`, inputmode: "numeric", size: 6 });
    const set = () => take([...reading.taken, { label: year.value.trim(), options: { year: year.value.trim() } }]);
    return toolbar(field(t("year"), year), button(`${id}-set-year`, t("edit.readAgain"), set));
  }

  function show() {
    const { answer, refusal, taken } = reading;
    /** @type {Row[]} */
    const checks = answer?.report.checks ?? [];
    fill(
      node,
      el("strong", {}, reading.file.name),
      taken.length > 0 &&
        toolbar(
          note(t("edit.taken", { choices: taken.map((one) => one.label).join("; ") })),
          button(`${id}-undo`, t("edit.undo"), () => take(taken.slice(0, -1))),
        ),
      refusal && [failure(refusal), offer(refusal.choices, "choice")],
      refusal && reading.kind !== "table" && fold(`${id}-undated`, t("edit.undated"), yearForm),
      checks.map((check, i) => notice("warn", el("p", {}, check.message), offer(check.choices, `check-${i}`))),
      answer && understood(answer.report),
    );
  }

  if (reading.language === currentLanguage() && (reading.answer || reading.refusal)) show();
  else queueMicrotask(read);
  return node;
}
