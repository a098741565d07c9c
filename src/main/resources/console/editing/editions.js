// A study's editions: who made each and why, what differs between two, and each as a file.
import { call, get, studyPath } from "../lib/api.js";
import { el, save } from "../lib/dom.js";
import { dateTime, personName, t } from "../lib/language.js";
import { attempt, card, field, note, select, toolbar } from "../lib/parts.js";
import { dataTable } from "../lib/table.js";
import { button } from "./inputs.js";
import { changesTable } from "./trial.js";

/** @typedef {import("../lib/view.js").Row} Row */

/**
 * @param {string} study
 * @param {number} edition
 * @param {number} [from] the edition to compare it with
 * @returns {Promise<Row>}
 */
export const editionOf = (study, edition, from) => get(`${studyPath(study)}/editions/${edition}`, { from }, true);

/**
 * @param {string} study
 * @param {Row[]} all oldest first
 */
export function editionsCard(study, all) {
  const output = el("div", { id: "editions-output", "aria-live": "polite" });
  const numbers = all.map((one) => one.number).reverse();
  /** @param {number} edition */
  async function download(edition) {
    save(`${study}-${edition}.yaml`, await (await call(`${studyPath(study)}/source`, { edition })).blob());
    return null;
  }
  const rows = all
    .toReversed()
    .map(({ number, created, actor, reason }) => [
      String(number),
      dateTime(created),
      personName(actor),
      reason,
      button(`edition-${number}-file`, t("edit.download"), () => attempt(output, () => download(number))),
    ]);
  const columns = ["edit.edition", "date", "edit.who", "edit.reason", "edit.key.file"].map((key) => ({
    label: t(key),
  }));
  const from = select({ id: "editions-from" }, numbers, numbers[1]);
  const to = select({ id: "editions-to" }, numbers, numbers[0]);
  async function compare() {
    const { changes } = await editionOf(study, Number(to.value), Number(from.value));
    return changes.length ? changesTable(changes) : note(t("edit.noChanges"));
  }
  return card(
    t("edit.editions"),
    dataTable(t("edit.editions"), { columns, rows }),
    all.length > 1 &&
      toolbar(
        field(t("edit.before"), from),
        field(t("edit.after"), to),
        button("editions-compare", t("edit.compare"), () => attempt(output, compare)),
      ),
    output,
  );
}
