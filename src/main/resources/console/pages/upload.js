// Uploads a table. Nothing is stored until its sender has seen how it was read.
import { periodName } from "../charts/coverage.js";
import { post } from "../lib/api.js";
import { el, fill } from "../lib/dom.js";
import { figureOf, number, t, term } from "../lib/language.js";
import { attempt, card, facts, field, grid, messages, note, notice, select, toolbar } from "../lib/parts.js";
import { dataTable } from "../lib/table.js";

/** @typedef {import("../lib/view.js").Row} Row */

/** @param {Row} report how the server read a file */
function reading(report) {
  const totals = {
    columns: [{ label: t("year") }, { label: t("total"), format: figureOf }],
    rows: report.totals.map((/** @type {Row} */ row) => [`${periodName(row.year)} ${row.measure}`, row.total]),
  };
  return [
    grid(
      facts([
        [t("kind"), term("kind", report.kind)],
        [t("rowsRead"), number(report.rowsRead)],
        [t("coverage"), periodName(report.coverage)],
        [t("columnsUsed"), report.columnsUsed.join(", ")],
        [t("columnsIgnored"), report.columnsIgnored.join(", ")],
        [t("notes"), report.notes.length > 0 && el("span", { lang: "en" }, report.notes.join(" "))],
      ]),
      dataTable(t("total"), totals),
    ),
    report.warnings.length > 0 && notice("warn", messages(report.warnings)),
  ];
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

/** @param {Row[]} used the sources on offer, each with its kind */
export function uploadForm(used) {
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

  /** What is stored is what was previewed, even if the form has changed since. */
  async function preview() {
    const use = used[Number(source.value)];
    const query = { kind: use.kind, covers: covers.value, year: year.value.trim(), where: where.value.trim() };
    const storing = { ...query, source: use.source, append: mode.value === "append" };
    const effect = t(`willDo.${mode.value}`, { source: use.source });
    const body = new FormData();
    for (const [part, input] of Object.entries({ file, mapping })) {
      if (input.files?.length) body.append(part, input.files[0]);
    }
    const report = await post("imports/preview", query, body);
    function store() {
      output.focus({ preventScroll: true });
      return attempt(output, async () => {
        const receipt = await post("imports", storing, body);
        form.reset();
        return outcome(receipt);
      });
    }
    const button = el("button", { id: "upload-store", type: "button", class: "primary", click: store }, t("store"));
    return [...reading(report), notice("warn", effect), toolbar(button)];
  }

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    attempt(output, preview);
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
