// Starts a study from a population, its births and its deaths, and shows a first projection before anything is stored.
import { paint } from "../charts/theme.js";
import { Draft } from "../editing/draft.js";
import { button, dropBox, fold, helped, numberInput, studyAmong, tidyName } from "../editing/inputs.js";
import { Reading, readingPanel } from "../editing/reading.js";
import { addSpellings } from "../editing/spellings.js";
import { CHARTED, findings, paths } from "../editing/trial.js";
import { address, here } from "../lib/address.js";
import { call, get } from "../lib/api.js";
import { el, fill, kept } from "../lib/dom.js";
import { t, term } from "../lib/language.js";
import { attempt, card, empty, note, notice, toolbar } from "../lib/parts.js";
import { viewOf } from "../lib/view.js";

/** @typedef {import("../lib/view.js").Row} Row */

const TABLES = ["population", "births", "deaths"];
const YEARS_AHEAD = 30;

const blank = () => ({
  name: "",
  date: "",
  horizon: "",
  /** @type {Map<string, Reading>} */
  readings: new Map(),
  /** @type {import("../editing/spellings.js").Spelling[]} */
  spellings: [],
  /** @type {boolean | undefined} whether the other years in the population's file are counts; undefined until said */
  stocks: undefined,
  draft: new Draft(""),
});

/** It outlives the page's redrawing, as on a change of language. */
let state = blank();
let sheet = 0;
let showTrial = () => {};
let project = () => {};

/** Whatever was projected is no longer what the form says. */
function edited() {
  const wasShown = state.draft.trial;
  state.draft = new Draft("");
  if (wasShown) showTrial();
}

/** @returns {number[]} the years in the population's file */
function populationYears() {
  /** @type {Row[]} */
  const totals = state.readings.get("population")?.answer?.report.totals ?? [];
  return [...new Set(totals.map((row) => Number.parseInt(row.year, 10)))].filter(Boolean);
}

/** A file that reaches into the future is a projection, and is not taken for counts unless its reader says so. */
const usesStocks = () =>
  populationYears().length > 1 && (state.stocks ?? Math.max(...populationYears()) <= new Date().getFullYear());

function stocksChoice() {
  if (populationYears().length < 2) return null;
  /** @param {{target: HTMLInputElement}} event */
  function change({ target }) {
    state.stocks = target.checked;
    edited();
  }
  const box = el("input", { id: "start-stocks", type: "checkbox", checked: usesStocks(), change });
  return notice("plain", el("label", {}, box, ` ${t("edit.useStocks")}`), note(t("edit.useStocksHelp")));
}

/** The study that the form describes, as `vigente init` would write it. */
async function compose() {
  const { name, date, horizon } = state;
  const draft = new Draft(name);
  /** @param {string} table */
  function fileOf(table) {
    const reading = state.readings.get(table);
    if (!reading) return {};
    if (!reading.answer) throw new Error(t("edit.unread", { file: reading.file.name }));
    const file = draft.files.has(reading.file.name) ? `${table}-${reading.file.name}` : reading.file.name;
    draft.files.set(file, reading.file);
    return { file, ...reading.settings };
  }
  if (!state.readings.has("population")) throw new Error(t("edit.needsPopulation"));
  const population = fileOf("population");
  draft.settings = {
    name,
    base: { ...population, date },
    horizon,
    observations: [
      ...TABLES.slice(1).map((kind) => ({ source: `${name}-${kind}`, kind, ...fileOf(kind) })),
      ...(usesStocks() ? [{ source: `${name}-population`, kind: "population", ...population }] : []),
    ],
    release: { "keep-tables": "7d" },
  };
  if (state.spellings.length) await addSpellings(draft, state.spellings);
  return draft;
}

/**
 * @param {string} table
 * @param {File} file
 */
function take(table, file) {
  state.readings.set(table, new Reading(file, table === "population" ? "" : table));
  if (table === "population") Object.assign(state, { spellings: [], stocks: undefined });
}

/** @param {string} table */
function tableCard(table) {
  const shown = el("div");
  const stocks = el("div");
  function read() {
    edited();
    fill(stocks, table === "population" && stocksChoice());
  }
  function show() {
    const reading = state.readings.get(table);
    fill(shown, reading && readingPanel(`${table}-reading`, reading, read));
    fill(stocks, table === "population" && stocksChoice());
  }
  const box = dropBox(`${table}-file`, ([file]) => {
    take(table, file);
    show();
  });
  show();
  return {
    show,
    node: card(t(`edit.table.${table}`), helped(t("edit.drop"), box, t(`edit.tableHelp.${table}`)), stocks, shown),
  };
}

/** @param {Row} example */
const filesOf = (example) =>
  Promise.all(
    example.files.map(async (/** @type {string} */ name) => {
      const answer = await call(`examples/${example.name}/${encodeURIComponent(name)}`);
      return new File([await answer.blob()], name);
    }),
  );

/** @param {Draft} draft */
async function run(draft) {
  edited();
  state.draft = draft;
  await draft.try();
  showTrial();
  document.getElementById("trial")?.focus();
  return null;
}

/** @param {File[]} files a study's, and its tables */
function runStudyFile(files) {
  const { study, tables } = studyAmong(files);
  const draft = new Draft("");
  draft.load(study, tables);
  return run(draft);
}

/** @param {Row[]} examples */
function startForm(examples) {
  const cards = TABLES.map(tableCard);
  const output = el("div", { id: "start-output", "aria-live": "polite" });
  const otherOutput = el("div", { "aria-live": "polite" });
  const name = el("input", {
    id: "start-name",
    required: true,
    value: state.name,
    maxlength: 60,
    autocomplete: "off",
  });
  const date = el("input", { id: "start-date", type: "date", required: true, value: state.date });
  const horizon = numberInput(
    "start-horizon",
    state.horizon,
    { type: "integer", minimum: 1500, maximum: 2800 },
    () => {},
  );
  horizon.required = true;

  function remember() {
    Object.assign(state, { name: name.value, date: date.value, horizon: horizon.value.trim() });
    edited();
  }

  function suggestHorizon() {
    const year = Number(date.value.slice(0, 4));
    if (!horizon.value && year >= 1500) horizon.value = String(Math.ceil((year + YEARS_AHEAD) / 10) * 10);
    remember();
  }
  date.addEventListener("change", suggestHorizon);

  /** @param {Row} example */
  async function useExample(example) {
    const files = await filesOf(example);
    if (example.files.includes("study.yaml")) return runStudyFile(files);
    for (const [i, table] of TABLES.entries()) {
      take(table, files[i]);
      cards[i].show();
    }
    name.value = example.name;
    date.value = example.date;
    suggestHorizon();
    return null;
  }

  project = () => attempt(output, async () => run(await compose()));
  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    state.name = tidyName(name);
    if (name.reportValidity()) project();
  }

  /** @param {File[]} files */
  const load = (files) => attempt(otherOutput, async () => runStudyFile(files));
  return el(
    "div",
    { class: "stack" },
    card(
      t("edit.noFiles"),
      note(t("edit.examplesHelp")),
      toolbar(
        examples.map((one) =>
          button(`example-${one.name}`, term("edit.example", one.name), () =>
            attempt(otherOutput, () => useExample(one)),
          ),
        ),
      ),
      fold("study-file-fold", t("edit.haveStudyFile"), () =>
        helped(t("edit.studyFile"), dropBox("study-file", load, true), t("edit.withItsFiles")),
      ),
      otherOutput,
    ),
    el(
      "div",
      { class: "grid tables" },
      cards.map((one) => one.node),
    ),
    el(
      "form",
      { class: "card", submit, input: remember },
      el("h2", {}, t("edit.theStudy")),
      el(
        "div",
        { class: "grid tables" },
        helped(t("edit.name"), name, t("edit.nameHelp")),
        helped(t("edit.baseDate"), date, t("edit.baseDateHelp")),
        helped(t("edit.key.horizon"), horizon, t("edit.horizonHelp")),
      ),
      toolbar(el("button", { id: "start-project", class: "primary" }, t("edit.project"))),
      output,
    ),
  );
}

function firstProjection() {
  const { draft } = state;
  const report = draft.trial;
  if (!report) return [];
  const output = el("div", { id: "create-output", "aria-live": "polite" });
  async function create() {
    const receipt = await draft.adopt("");
    state = blank();
    sheet++;
    location.hash = address(["studies", receipt.study], { lang: here().params.get("lang") });
    return null;
  }
  /** @param {import("../editing/spellings.js").Spelling[]} spellings */
  function matched(spellings) {
    state.spellings.push(...spellings);
    project();
  }
  const migrates = report.indicators.some(
    (/** @type {Row} */ row) => row.indicator === "net_international" && row.value,
  );
  const assumptions = address(["studies", report.study, "assumptions"], { lang: here().params.get("lang") });
  const node = card(
    `${t("edit.firstProjection")} · ${report.study}`,
    findings(report, draft.studyFile ? undefined : matched),
    report.resultDigest && !migrates && el("div", { id: "no-migration", class: "notice warn" }, t("edit.noMigration")),
    report.latest
      ? notice(
          "warn",
          t("edit.nameTaken", { name: report.study }),
          " ",
          el("a", { id: "existing", href: assumptions }, t("page.assumptions")),
        )
      : [
          toolbar(
            el(
              "button",
              { id: "create", type: "button", class: "primary", click: () => attempt(output, create) },
              t("edit.create"),
            ),
          ),
          note(t(report.resultDigest ? "edit.createHelp" : "edit.createWaiting")),
        ],
    output,
  );
  // The charts are given their rows, and ask for nothing.
  const nothing = () => Promise.reject(new Error("A trial is no version"));
  const view = viewOf({
    study: report.study,
    version: 0,
    versions: [],
    warnings: [],
    table: nothing,
    contents: nothing,
    outlines: nothing,
  });
  return [
    Object.assign(node, { id: "trial", tabIndex: -1 }),
    paths(view, migrates ? CHARTED : CHARTED.slice(0, 4), [], report.indicators),
  ];
}

/**
 * @param {import("../lib/reader.js").Reader} reader
 * @returns {Promise<import("../main.js").Screen>}
 */
export async function startScreen(reader) {
  const title = t("edit.start");
  if (!reader.is("analyst")) return { title, content: [el("h1", {}, title), empty(t("edit.analystsOnly"))] };
  const examples = await get("examples", {}, true);
  const results = el("div", { class: "stack" }, firstProjection());
  showTrial = () => {
    fill(results, firstProjection());
    paint();
  };
  const lead = el("p", { class: "lead" }, t("edit.startHelp"));
  return { title, content: [el("h1", {}, title), lead, kept("start", [sheet], () => startForm(examples)), results] };
}
