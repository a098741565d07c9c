// What can be done with a trial: adopt it as the central projection, or keep it beside that as a scenario.
import { el } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { attempt, field, note, toolbar } from "../lib/parts.js";
import { keyOf } from "./draft.js";
import { spelledOut } from "./fields.js";
import { button, tidyName } from "./inputs.js";

/** @typedef {import("../lib/view.js").Row} Row */
/** @typedef {import("./draft.js").Draft} Draft */

/**
 * The draft's assumptions as a scenario. One inherits what it does not name, so a key that was removed is left empty.
 * @param {Draft} draft
 * @param {Row[]} assumptions their declarations
 */
function asScenario(draft, assumptions) {
  const stored = { ...draft.root, get: () => draft.stored };
  const sections = assumptions
    .filter((key) => key.name in draft.changes())
    .map((key) => {
      const [before, after] = [stored, draft.root].map(
        (root) => spelledOut(keyOf(root, key.name), "method").get() || {},
      );
      const method = after.method || key.default;
      const own = key.methods.find((/** @type {Row} */ one) => one.name === method)?.keys ?? [];
      const removed = [...own, ...(key.keys ?? [])].filter(({ name }) => name in before && !(name in after));
      return [key.name, { ...after, method, ...Object.fromEntries(removed.map(({ name }) => [name, null])) }];
    });
  return Object.fromEntries(sections);
}

/**
 * @param {Draft} draft
 * @param {Row[]} assumptions the declarations of the keys that a scenario may change
 * @param {(receipt: Row, scenario?: string) => void} done
 * @param {() => void} refused
 */
export function adoptionForm(draft, assumptions, done, refused) {
  const reason = el("input", { id: "adopt-reason", required: true, maxlength: 500, autocomplete: "off" });
  const name = el("input", { id: "scenario-name", autocomplete: "off" });
  name.addEventListener("input", () => name.setCustomValidity(""));
  const output = el("div", { id: "adopt-output", "aria-live": "polite" });
  const changed = Object.keys(draft.changes());
  const canBeScenario = changed.length > 0 && changed.every((one) => assumptions.some((key) => key.name === one));

  /** @param {string} [scenario] */
  function store(scenario) {
    const changes = scenario
      ? { scenarios: { ...draft.stored.scenarios, [scenario]: asScenario(draft, assumptions) } }
      : undefined;
    return attempt(output, async () => {
      const why = reason.value.trim() || (scenario ? t("edit.scenarioAdded", { name: scenario }) : "");
      const receipt = await draft.adopt(why, changes).catch((error) => {
        if (error.status === 409) refused();
        throw error;
      });
      done(receipt, scenario);
      return null;
    });
  }

  function keep() {
    const given = tidyName(name);
    const taken = Object.hasOwn(draft.stored.scenarios || {}, given);
    name.setCustomValidity(!given || taken ? t("edit.newScenarioName") : "");
    if (name.reportValidity()) store(given);
  }

  return el(
    "div",
    { class: "stack decision" },
    field(t("edit.reason"), reason),
    toolbar(
      el(
        "button",
        { id: "adopt", type: "button", class: "primary", click: () => reason.reportValidity() && store() },
        t("edit.adopt"),
      ),
    ),
    note(t("edit.adoptHelp")),
    canBeScenario && [
      toolbar(field(t("edit.scenarioName"), name), button("keep-scenario", t("edit.keep"), keep)),
      note(t("edit.keepHelp")),
    ],
    output,
  );
}
