// Uploads a table. Nothing is stored until its sender has seen how it was read.
import { Draft } from "../editing/draft.js";
import { editionOf } from "../editing/editions.js";
import { understood } from "../editing/reading.js";
import { addSpellings, strangers } from "../editing/spellings.js";
import { get, post, Refusal, studyPath } from "../lib/api.js";
import { el, fill } from "../lib/dom.js";
import { figureOf, periodName, signed, t, term } from "../lib/language.js";
import { attempt, card, facts, failure, field, messages, note, notice, select, toolbar } from "../lib/parts.js";
import { dataTable } from "../lib/table.js";

/** @typedef {import("../lib/view.js").Row} Row */

/** @param {Row} effect the source's totals with the table, beside those that it has now */
function changes({ totals, warnings }) {
  const columns = [
    { label: t("year") },
    ...["totalNow", "totalThen"].map((key) => ({ label: t(key), format: figureOf })),
    {
      label: t("totalChange"),
      format: (/** @type {number} */ value) => signed(value, Number.isInteger(value) ? 0 : 1),
    },
  ];
  const rows = totals.map((/** @type {Row} */ one) => [
    periodName(one.period),
    one.before,
    one.after,
    one.after - one.before,
  ]);
  return [
    rows.length > 0 &&
      el(
        "div",
        { id: "upload-changes" },
        el("h3", {}, t("whatChanges")),
        dataTable(t("whatChanges"), { columns, rows }),
      ),
    warnings.length > 0 && notice("warn", messages(warnings)),
  ];
}

/** @param {HTMLInputElement[]} inputs a browser will not send a file that was saved again after it was chosen */
async function requireUnchanged(inputs) {
  for (const input of inputs) {
    const file = input.files?.[0];
    await file
      ?.slice(0, 1)
      .arrayBuffer()
      .catch(() => {
        input.value = "";
        throw new Error(t("fileChanged", { file: file.name }));
      });
  }
}

/** @param {Row} receipt */
function outcome(receipt) {
  const replaced = receipt.replaces.map(
    (/** @type {Row} */ one) => `${periodName(one.period)} (${figureOf(one.count)})`,
  );
  return notice(
    "good",
    t(receipt.stored ? "stored" : "storedBefore", { file: receipt.file }),
    replaced.length > 0 && ` ${t("replaces", { periods: replaced.join(", ") })}`,
  );
}

/**
 * Offers to match a file's unknown regions, in a new edition of the study.
 * @param {string} study
 * @param {Row} trial the file's preview
 * @param {(work: () => Promise<unknown>) => unknown} andPreview
 */
async function matching(study, trial, andPreview) {
  const { edition, version } = await get(studyPath(study));
  if (!version) return null;
  /** @type {import("../lib/view.js").Contents} */
  const { places } = await get(`${studyPath(study)}/versions/${version}/contents`, {}, true);
  /** @param {import("../editing/spellings.js").Spelling[]} spellings */
  async function store(spellings) {
    const draft = new Draft(study, edition, (await editionOf(study, edition)).settings);
    await addSpellings(draft, spellings);
    await draft.adopt(t("edit.spellingsAdded", { file: trial.file }).slice(0, 500));
  }
  const regions = places.map((place) => place.name);
  const form = strangers("upload-match", trial.file, trial.effect.unknownRegions, regions, (spellings) =>
    andPreview(() => store(spellings)),
  );
  form.append(note(t("edit.matchStores")));
  return form;
}

/**
 * @param {Row[]} used the sources on offer, each with its kind
 * @param {string | false} study if the reader may edit it
 */
export function uploadForm(used, study) {
  const source = select(
    { id: "upload-source" },
    [...used.keys()],
    0,
    (i) => `${used[i].source} · ${term("kind", used[i].kind)}`,
  );
  const file = el("input", { id: "upload-file", type: "file", required: true });
  const modes = ["replace", "append"];
  const mode = select({ id: "upload-mode" }, modes, modes[0], (name) => t(`mode.${name}`));
  const cuts = ["occurrence", "registration"];
  const covers = select({ id: "upload-covers" }, cuts, cuts[0], (name) => t(`covers.${name}`));
  const year = el("input", { id: "upload-year", inputmode: "numeric", size: 6 });
  const where = el("input", { id: "upload-where", placeholder: "region=AC" });
  const mapping = el("input", { id: "upload-mapping", type: "file", accept: ".yaml,.yml" });
  const output = el("div", { id: "upload-output", class: "stack", "aria-live": "polite", tabindex: -1 });

  /**
   * A button for each way to settle a doubt, which reads the file again that way. The source settles the kind.
   * @param {Row[]} choices
   * @param {string[]} chosen
   */
  function offers(choices, chosen) {
    const buttons = choices
      .filter(({ options }) => !options.kind)
      .map(({ label, options }) => {
        const more = Object.entries(options).map(([name, value]) => `${name}=${value}`);
        function click() {
          output.focus({ preventScroll: true });
          attempt(output, () => preview([...chosen, ...more]));
        }
        return el("button", { type: "button", class: "choice", click }, label);
      });
    return toolbar(buttons);
  }

  /**
   * What is stored is what was previewed, even if the form has changed since.
   * @param {string[]} [choose] the reader's answers to doubts about the file
   * @returns {Promise<import("../lib/dom.js").Child>}
   */
  async function preview(choose = []) {
    const use = used[Number(source.value)];
    const storing = {
      source: use.source,
      kind: use.kind,
      covers: covers.value,
      year: year.value.trim(),
      where: where.value.trim(),
      append: mode.value === "append",
      choose,
    };
    const effect = t(`willDo.${mode.value}`, { source: use.source });
    const body = new FormData();
    for (const [part, input] of Object.entries({ file, mapping })) {
      if (input.files?.length) body.append(part, input.files[0]);
    }
    await requireUnchanged([file, mapping]);
    const trial = await post("imports", { ...storing, "dry-run": true }, body).catch((error) => error);
    if (trial instanceof Error) return [failure(trial), trial instanceof Refusal && offers(trial.choices, choose)];
    if (trial.skipped) return outcome(trial);
    const doubts = trial.report.checks.map((/** @type {Row} */ check) =>
      notice("warn", check.message, offers(check.choices, choose)),
    );
    function store() {
      output.focus({ preventScroll: true });
      return attempt(output, async () => {
        await requireUnchanged([file, mapping]);
        const receipt = await post("imports", storing, body);
        form.reset();
        return outcome(receipt);
      });
    }
    /** @param {() => Promise<unknown>} work */
    const andPreview = (work) => attempt(output, () => work().then(() => preview(choose)));
    const unknown = study && trial.effect.unknownRegions.length > 0 && (await matching(study, trial, andPreview));
    const button = el("button", { id: "upload-store", type: "button", class: "primary", click: store }, t("store"));
    return [
      facts([
        [t("kind"), term("kind", trial.report.kind)],
        [t("coverage"), periodName(trial.report.coverage)],
      ]),
      ...understood(trial.report),
      ...doubts,
      ...changes(trial.effect),
      unknown,
      notice("warn", effect),
      toolbar(button),
    ];
  }

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    attempt(output, () => preview());
  }

  const form = el(
    "form",
    { class: "stack", submit, change: () => fill(output) },
    toolbar(field(t("source"), source), field(t("file"), file), el("button", { id: "upload-preview" }, t("preview"))),
    el(
      "details",
      {},
      el("summary", {}, t("moreOptions")),
      toolbar(
        field(t("mode"), mode),
        field(t("covers"), covers),
        field(t("yearOfTable"), year),
        field(t("keepRows"), where),
        field(t("mapping"), mapping),
      ),
    ),
  );
  return card(t("upload"), note(t("uploadDetail")), form, output);
}
