// A form whose action cannot be undone.
import { el, fill } from "./dom.js";
import { t } from "./language.js";
import { attempt, messages, notice, toolbar } from "./parts.js";

/**
 * @typedef {object} Proposal
 * @property {string[]} says exactly what will happen
 * @property {string} verb on the button that makes it happen
 * @property {() => Promise<string>} act gives the words for what was done
 */

/**
 * Says what it will do, and asks. Any change to the form takes the question back. On confirming, the proposal is made
 * again from the form and the server, and carried out only if it still says the same.
 * @param {string} id of its button
 * @param {string} label
 * @param {import("./dom.js").Child[]} fields
 * @param {() => Promise<Proposal>} propose
 */
export function decision(id, label, fields, propose) {
  const output = el("div", { id: `${id}-output`, class: "stack", "aria-live": "polite", tabindex: -1 });

  /** @type {(proposal: Proposal, changed?: boolean) => Node[]} */
  const question = ({ says, verb }, changed) => [
    notice("warn", changed && el("strong", {}, t("changedMeanwhile")), messages(says)),
    toolbar(
      el("button", { id: `${id}-confirm`, type: "button", class: "primary", click: () => confirm(says) }, verb),
      el("button", { type: "button", click: () => fill(output) }, t("cancel")),
    ),
  ];

  /** @param {string[]} said */
  function confirm(said) {
    if (!form.reportValidity()) return fill(output);
    output.focus({ preventScroll: true });
    return attempt(output, async () => {
      const proposal = await propose();
      if (JSON.stringify(proposal.says) !== JSON.stringify(said)) return question(proposal, true);
      return notice("good", await proposal.act());
    });
  }

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    attempt(output, async () => question(await propose()));
  }

  const form = el(
    "form",
    { class: "stack", submit, input: () => fill(output) },
    ...fields,
    toolbar(el("button", { id }, label)),
    output,
  );
  return form;
}
