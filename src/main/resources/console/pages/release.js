// Why a version is held, and the forms that release and withdraw it.
import { get, post, studyPath } from "../lib/api.js";
import { decision } from "../lib/decision.js";
import { el, kept } from "../lib/dom.js";
import { dateTime, exactTime, t, term } from "../lib/language.js";
import { card, field, messages, note, notice, releaseBadge, select, toolbar } from "../lib/parts.js";

/** @typedef {import("../lib/view.js").Row} Row */
/** @typedef {import("../lib/view.js").View} View */

/**
 * What the entries say of a version.
 * @param {Row[]} entries
 * @param {number} version
 */
function termsOf(entries, version) {
  const out = entries.filter((entry) => entry.action === "release" && /current|published/.test(entry.state));
  return {
    waiting: entries.find((entry) => entry.version === version && entry.state === "embargoed"),
    released: out.findLast((entry) => entry.version === version),
    /** The highest of the other versions that are out, or 0. */
    other: out.reduce((top, entry) => (entry.version === version ? top : Math.max(top, entry.version)), 0),
  };
}

/** @param {View} view asks afresh, since a colleague may have decided something since the page was drawn */
async function presentTerms(view) {
  const path = studyPath(view.study);
  const [entries, { isPublic }] = await Promise.all([
    get(`${path}/releases`),
    get(`${path}/versions/${view.version}/contents`),
  ]);
  return { ...termsOf(entries, view.version), isPublic };
}

/** @param {string} instant as a field of local date and time holds it */
function localTime(instant) {
  const date = new Date(instant);
  return new Date(date.getTime() - 60_000 * date.getTimezoneOffset()).toISOString().slice(0, 16);
}

/**
 * It opens with the terms that stand, so that changing one changes no other.
 * @param {View} view
 * @param {ReturnType<typeof termsOf>} terms
 */
function releaseForm(view, { waiting, released }) {
  const n = view.version;
  const before = waiting ?? released;
  const statuses = released ? ["final"] : ["provisional", "final"];
  const status = select({ id: "release-status" }, statuses, waiting?.status ?? statuses[0], (name) =>
    term("standing", name),
  );
  const kinds = ["routine", "major", "unscheduled"];
  const revision = select({ id: "release-revision" }, kinds, before?.revision ?? kinds[0], (name) =>
    term("revision", name),
  );
  const when = select({ id: "release-when" }, ["now", "later"], waiting ? "later" : "now", (name) => t(`when.${name}`));
  const standing = waiting ? localTime(waiting.effective) : "";
  const embargo = el("input", {
    id: "release-embargo",
    type: "datetime-local",
    required: true,
    value: standing,
    disabled: !waiting,
  });
  when.addEventListener("change", () => {
    embargo.disabled = when.value === "now";
  });
  const reason = el("input", { id: "release-reason", maxlength: 1000, value: before?.reason });

  async function propose() {
    const now = await presentTerms(view);
    // The field has no seconds, so a time that was left alone is sent as it stands.
    const time =
      when.value === "now"
        ? null
        : embargo.value === standing
          ? waiting?.effective
          : new Date(embargo.value).toISOString();
    if (time && Date.parse(time) <= Date.now()) throw new Error(t("embargoPassed"));
    const order = {
      version: n,
      status: status.value,
      revision: revision.value,
      // The server keeps an embargoed release's reason when it is given none.
      reason: reason.value.trim() || (now.waiting?.reason ?? ""),
      embargo: time ?? (now.waiting && "now"),
    };
    const moment = time ? t("atTime", { time: exactTime(time) }) : t("rightNow");
    const moved = now.waiting && (!time || Date.parse(time) !== Date.parse(now.waiting.effective));
    const says = [
      t(now.released ? "says.final" : now.isPublic ? "says.public" : "says.official", { n, moment }),
      moved && t(time ? "says.moves" : "says.lifts", { time: exactTime(now.waiting?.effective) }),
      t("says.terms", { status: term("standing", order.status), revision: term("revision", order.revision) }),
      order.reason ? t("says.reason", order) : t("says.noReason"),
      now.other > n && t("says.staysInForce", { n: now.other }),
      t("says.lasting"),
    ];
    async function act() {
      await post(`${studyPath(view.study)}/releases`, order);
      view.refresh();
      return t("release.done", { n });
    }
    return {
      says: says.filter((line) => typeof line === "string"),
      verb: t(time ? "verb.embargo" : "verb.release"),
      act,
    };
  }

  const fields = [
    toolbar(field(t("status"), status), field(t("revisionKind"), revision)),
    toolbar(field(t("when"), when), field(t("embargo"), embargo)),
    field(t("reasonPublished"), reason),
  ];
  return decision("release", before ? t("reviewChange") : t("release.do", { n }), fields, propose);
}

/** @param {View} view */
function withdrawalForm(view) {
  const n = view.version;
  const reason = el("input", { id: "withdraw-reason", maxlength: 1000, required: true });
  return decision("withdraw", t("withdraw.do", { n }), [field(t("reasonPublished"), reason)], async () => {
    const { released, other } = await presentTerms(view);
    const order = { version: n, reason: reason.value.trim() };
    const says = released
      ? [
          t("says.withdrawn", { n }),
          t("says.reason", order),
          other ? t("says.inForce", { n: other }) : t("says.noneInForce"),
        ]
      : [t("says.cancelled", { n })];
    async function act() {
      await post(`${studyPath(view.study)}/releases/withdrawals`, order);
      view.refresh();
      return t("withdraw.done", { n });
    }
    return { says, verb: t("verb.withdraw"), act };
  });
}

/**
 * @param {View} view
 * @param {import("../lib/reader.js").Reader} reader
 * @param {Row[]} entries the study's releases and withdrawals
 */
export function release(view, reader, entries) {
  /** @type {Row} */
  const standing = view.versions.find((version) => version.number === view.version)?.release;
  const { state, time, holds } = standing;
  const terms = termsOf(entries, view.version);
  const { waiting, released } = terms;
  /** @type {(summary: string, form: Node) => Node} */
  const folded = (summary, form) => el("details", {}, el("summary", {}, t(summary)), form);
  function forms() {
    const further = waiting ? "changeEmbargo" : released?.status !== "final" && "makeFinal";
    const offered =
      waiting || released
        ? [further && folded(further, releaseForm(view, terms)), folded("withdrawal", withdrawalForm(view))]
        : releaseForm(view, terms);
    // Using a form pins the page, so that a version which arrives meanwhile cannot take its place.
    return el("div", { focusin: () => view.remember({ version: view.version }) }, offered);
  }
  const reasons = holds.map((/** @type {Row} */ hold) => hold.message);
  return card(
    t("release"),
    el(
      "p",
      { id: "release-state" },
      releaseBadge(standing),
      time && ` ${dateTime(time)}`,
      waiting && released && ` · ${t("finalAt", { time: dateTime(waiting.effective) })}`,
    ),
    reasons.length > 0 &&
      notice(state === "held" ? "warn" : "plain", t(state === "held" ? "heldBecause" : "wasHeld"), messages(reasons)),
    reader.is("releaser")
      ? kept("release", [view.study, view.version, state, waiting?.number, released?.number], forms)
      : note(t("releasersOnly")),
  );
}
