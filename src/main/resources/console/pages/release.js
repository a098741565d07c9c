// Why a version is held, and the forms that release and withdraw it.
import { post, studyPath } from "../lib/api.js";
import { el, kept } from "../lib/dom.js";
import { dateTime, t, term } from "../lib/language.js";
import { attempt, card, field, messages, note, notice, releaseBadge, select, toolbar } from "../lib/parts.js";

/** @typedef {import("../lib/view.js").Row} Row */
/** @typedef {import("../lib/view.js").View} View */

/**
 * A form that asks once more before it acts. Asking pins the page to its version, so that one which arrives meanwhile
 * cannot take its place under the reader's hand.
 * @param {View} view
 * @param {"release" | "withdraw"} action
 * @param {Node[]} fields
 * @param {() => Promise<unknown>} send
 */
function decision(view, action, fields, send) {
  const n = view.version;
  const output = el("div", { id: `${action}-output`, class: "stack", "aria-live": "polite", tabindex: -1 });
  const pin = () => view.remember({ version: n });
  function confirm() {
    output.focus({ preventScroll: true });
    return attempt(output, async () => {
      await send();
      view.refresh();
      return notice("good", t(`${action}.done`, { n }));
    });
  }
  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    pin();
    attempt(output, async () => [
      notice("warn", t(`${action}.sure`, { n })),
      toolbar(
        el("button", { id: `${action}-confirm`, type: "button", class: "primary", click: confirm }, t("confirm")),
        el("button", { type: "button", click: () => output.replaceChildren() }, t("cancel")),
      ),
    ]);
  }
  const button = el("button", { id: action, class: action === "release" && "primary" }, t(`${action}.do`, { n }));
  return el("form", { class: "stack", submit, focusin: pin }, ...fields, toolbar(button), output);
}

/**
 * @param {View} view
 * @param {Row} standing
 */
function releaseForm(view, { state, status: given }) {
  const moves = state === "embargoed";
  const statuses = state === "released" ? ["final"] : ["provisional", "final"];
  const status = select({ id: "release-status" }, statuses, moves ? given : statuses[0], (name) =>
    term("standing", name),
  );
  const kinds = ["routine", "major", "unscheduled"];
  const revision = select({ id: "release-revision" }, kinds, kinds[0], (name) => term("revision", name));
  const embargo = el("input", { id: "release-embargo", type: "datetime-local" });
  const reason = el("input", { id: "release-reason", maxlength: 1000 });
  const fields = [
    toolbar(field(t("status"), status), !moves && field(t("revisionKind"), revision), field(t("embargo"), embargo)),
    field(t("reasonPublished"), reason),
    ...(moves ? [note(t("liftsEmbargo"))] : []),
  ];
  return decision(view, "release", fields, () =>
    post(`${studyPath(view.study)}/releases`, {
      version: view.version,
      status: status.value,
      revision: moves ? null : revision.value,
      reason: reason.value,
      embargo: embargo.value ? new Date(embargo.value).toISOString() : moves ? "now" : null,
    }),
  );
}

/** @param {View} view */
function withdrawalForm(view) {
  const reason = el("input", { id: "withdraw-reason", maxlength: 1000, required: true });
  return decision(view, "withdraw", [field(t("reasonPublished"), reason)], () =>
    post(`${studyPath(view.study)}/releases/withdrawals`, { version: view.version, reason: reason.value }),
  );
}

/**
 * @param {View} view
 * @param {import("../lib/reader.js").Reader} reader
 */
export function release(view, reader) {
  /** @type {Row} */
  const standing = view.versions.find((version) => version.number === view.version)?.release;
  const { state, status, time, holds } = standing;
  /** @type {(summary: string, form: Node) => Node} */
  const folded = (summary, form) => el("details", {}, el("summary", {}, t(summary)), form);
  function forms() {
    if (state !== "released" && state !== "embargoed") return releaseForm(view, standing);
    const further = state === "embargoed" ? "changeEmbargo" : status !== "final" && "makeFinal";
    return el(
      "div",
      {},
      further && folded(further, releaseForm(view, standing)),
      folded("withdrawal", withdrawalForm(view)),
    );
  }
  const reasons = holds.map((/** @type {Row} */ hold) => hold.message);
  return card(
    t("release"),
    el("p", { id: "release-state" }, releaseBadge(standing), time && ` ${dateTime(time)}`),
    reasons.length > 0 &&
      notice(state === "held" ? "warn" : "plain", t(state === "held" ? "heldBecause" : "wasHeld"), messages(reasons)),
    reader.is("releaser")
      ? kept("release", [view.study, view.version, state, status], forms)
      : note(t("releasersOnly")),
  );
}
