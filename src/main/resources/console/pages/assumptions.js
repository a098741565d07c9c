// A study's assumptions as charts, and a form that tries others before anything is stored.
import { paint } from "../charts/theme.js";
import { adoptionForm } from "../editing/adoption.js";
import { asList, Draft, keyOf } from "../editing/draft.js";
import { editionOf, editionsCard } from "../editing/editions.js";
import { controls, group, settingName } from "../editing/fields.js";
import { button, dropBox, fold, helped, studyAmong } from "../editing/inputs.js";
import { addSpellings } from "../editing/spellings.js";
import { CHARTED, changesTable, findings, paths } from "../editing/trial.js";
import { get, studyPath } from "../lib/api.js";
import { el, fill, kept, refill } from "../lib/dom.js";
import { personName, t } from "../lib/language.js";
import { attempt, card, note, notice, toolbar } from "../lib/parts.js";

/** @typedef {import("../lib/view.js").Row} Row */
/** @typedef {import("../lib/view.js").View} View */

/**
 * What outlives the page's redrawing, and a visit to another page.
 * @typedef {object} Desk
 * @property {Draft} draft
 * @property {number} sheet rises whenever the form must be made anew
 * @property {string} [news] what became of the last draft
 * @property {(first?: () => Promise<void>) => Promise<unknown>} [run] tries the draft, after any change to it
 * @property {() => void} show draws the charts and the trial
 */

/** In folds of their own, in this order. All the other keys share one. */
const FIRST = [
  "fertility",
  "mortality",
  "migration",
  "internal-migration",
  "subnational",
  "scenarios",
  "variants",
  "benchmarks",
  "observations",
  "tables",
  "derived",
  "regions",
  "uncertainty",
  "release",
];

/** @type {Map<string, Desk>} */
const desks = new Map();

addEventListener("beforeunload", (event) => {
  if ([...desks.values()].some((desk) => desk.draft.isEdited)) event.preventDefault();
});

/**
 * Starts afresh from an edition.
 * @param {Desk} desk
 * @param {Row} edition
 */
function reset(desk, edition) {
  desk.draft = new Draft(desk.draft.study, edition.number, edition.settings);
  desk.sheet++;
}

/**
 * @param {Desk} desk
 * @param {Row[]} declared
 * @param {View} view
 * @param {boolean} edits
 */
function editor(desk, declared, view, edits) {
  const { draft } = desk;
  const output = el("div", { id: "try-output", "aria-live": "polite" });
  const folds = FIRST.flatMap((name) => declared.filter((key) => key.name === name)).map((key, i) =>
    fold(`set-${key.name}-fold`, settingName(key.name), () => group(draft, key, keyOf(draft.root, key.name)), i === 0),
  );
  const others = declared.filter((key) => key.name !== "name" && !FIRST.includes(key.name));

  async function tryDraft() {
    desk.news = undefined;
    await draft.try();
    desk.show();
    document.getElementById("trial")?.focus();
    return null;
  }
  desk.run = (first) =>
    attempt(output, async () => {
      await first?.();
      return tryDraft();
    });

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    desk.run?.();
  }

  function discard() {
    reset(desk, { number: draft.edition, settings: draft.stored });
    view.refresh();
  }

  /** @param {File[]} files */
  const load = (files) =>
    attempt(output, () => {
      const { study, tables } = studyAmong(files);
      draft.load(study, tables);
      form.disabled = true;
      return tryDraft();
    });

  const form = el(
    "fieldset",
    { class: "bare", disabled: !edits || Boolean(draft.studyFile) },
    folds,
    fold("set-other-fold", t("edit.otherSettings"), () => controls(draft, others, draft.root, () => true)),
  );
  return el(
    "form",
    { id: "editor", class: "card editor", submit },
    el("h2", {}, t("edit.editionN", { n: draft.edition })),
    note(t(edits ? "edit.editorHelp" : "edit.analystsOnly")),
    edits &&
      el(
        "div",
        { class: "stack try" },
        output,
        toolbar(
          el("button", { id: "try", class: "primary" }, t("edit.try")),
          button("discard", t("edit.discard"), discard),
        ),
      ),
    form,
    edits &&
      fold("study-file-fold", t("edit.fromFile"), () =>
        helped(t("edit.studyFile"), dropBox("study-file", load, true), t("edit.fromFileHelp")),
      ),
  );
}

/**
 * Says what somebody else has adopted since this draft began, and where the two collide.
 * @param {Desk} desk
 * @param {Row[]} editions
 * @param {View} view
 */
async function overtaken(desk, editions, view) {
  const { draft } = desk;
  const { number, actor, reason } = editions[editions.length - 1];
  const current = await editionOf(draft.study, number, draft.edition);
  const theirs = current.changes.map((/** @type {Row} */ change) => change.key.split(".")[0]);
  const clashes = (draft.studyFile ? [...new Set(theirs)] : Object.keys(draft.changes())).filter((key) =>
    theirs.includes(key),
  );
  function carryOver() {
    const merged = Object.entries({ ...current.settings, ...draft.changes() }).filter(([, value]) => value !== null);
    reset(desk, current);
    Object.assign(desk.draft, { settings: Object.fromEntries(merged), files: draft.files, studyFile: draft.studyFile });
    view.refresh();
  }
  function discard() {
    reset(desk, current);
    view.refresh();
  }
  return el(
    "section",
    { id: "overtaken", class: "card", role: "alert" },
    notice(
      "warn",
      t("edit.overtaken", { n: number, who: personName(actor) }),
      reason && ` ${t("edit.reason")}: ${reason}`,
    ),
    changesTable(current.changes),
    clashes.length > 0 && notice("bad", t("edit.clashes", { keys: clashes.map(settingName).join(", ") })),
    toolbar(button("carry-over", t("edit.carryOver"), carryOver), button("take-theirs", t("edit.discard"), discard)),
  );
}

/**
 * @param {Desk} desk
 * @param {Row[]} declared
 * @param {View} view
 * @param {boolean} isCurrent whether the draft starts from the current edition
 */
function trialCard(desk, declared, view, isCurrent) {
  const { draft } = desk;
  /** @param {import("../editing/spellings.js").Spelling[]} spellings */
  const matched = (spellings) => desk.run?.(() => addSpellings(draft, spellings));
  /** @type {(receipt: Row, scenario?: string) => void} */
  function done(receipt, scenario) {
    const what = scenario ? "edit.kept" : receipt.newEdition ? "edit.adopted" : "edit.sameEdition";
    desk.news = t(what, { n: receipt.edition, name: scenario ?? "" });
    reset(desk, { number: draft.edition, settings: draft.stored });
    view.refresh();
  }
  const assumptions = declared.find((key) => key.name === "scenarios")?.keys ?? [];
  const node = card(
    draft.studyFile ? `${t("edit.trial")} · ${draft.studyFile.name}` : t("edit.trial"),
    findings(draft.trial ?? {}, draft.studyFile ? undefined : matched),
    isCurrent && draft.isEdited && adoptionForm(draft, assumptions, done, view.refresh),
  );
  return Object.assign(node, { id: "trial", tabIndex: -1 });
}

/**
 * The series that a trial may have added or changed: its age bands and derived series.
 * @param {Draft} draft
 * @returns {string[]}
 */
function ownSeries(draft) {
  const changes = draft.changes();
  const bands = asList(changes.tables?.["age-bands"]).map((band) => {
    const [from, to = from] = band.replace("+", "-plus").split(/\s*-\s*/);
    return `population_${from}_${to}`;
  });
  return [...bands, ...Object.keys(changes.derived ?? {})];
}

/**
 * @param {View} asked
 * @param {import("../lib/reader.js").Reader} reader
 * @param {Row} study
 */
export async function assumptions(asked, reader, study) {
  // A trial is compared with the latest version, whichever the other pages show.
  const view = { ...asked, version: study.version ?? 0 };
  /** @type {[Row[], Row[], Row[], Row]} */
  const [declared, editions, current, latest] = await Promise.all([
    get("settings", {}, true),
    get(`${studyPath(study.name)}/editions`),
    view.version ? view.table("indicators", { scenario: "main", region: "total" }, view.version) : [],
    editionOf(study.name, study.edition),
  ]);
  const desk = desks.get(study.name) ?? { draft: new Draft(study.name), sheet: 0, show: () => {} };
  desks.set(study.name, desk);
  if (desk.draft.edition !== latest.number && !desk.draft.isEdited) reset(desk, latest);
  const { draft } = desk;
  const isCurrent = draft.edition === latest.number;
  const collision = !isCurrent && (await overtaken(desk, editions, view));

  const results = el("div", { class: "stack" });
  let shown = draft.trial;
  function content() {
    shown = draft.trial;
    return [
      desk.news && el("div", { id: "adopted", role: "status", class: "notice good" }, desk.news),
      shown &&
        kept("trial", [study.name, desk.sheet, draft.revision, isCurrent, shown.millis, shown.resultDigest], () =>
          trialCard(desk, declared, view, isCurrent),
        ),
      paths(view, [...(shown ? ownSeries(draft) : []), ...CHARTED], current, shown?.indicators ?? []),
    ];
  }
  desk.show = () => {
    refill(results, content());
    paint();
  };
  draft.onChange = () => shown && desk.show();
  fill(results, content());
  return [
    collision,
    el(
      "div",
      { class: "desk" },
      kept("editor", [study.name, desk.sheet], () => editor(desk, declared, view, reader.is("analyst"))),
      results,
    ),
    kept("editions", [study.name, editions], () => editionsCard(study.name, editions)),
  ];
}
