// The pages outside any study: signing in, and the list of studies.
import { address, here } from "../lib/address.js";
import { get, Refusal, useToken } from "../lib/api.js";
import { el, fill } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { attempt, empty, failure, field, note, stateBadge } from "../lib/parts.js";
import { leaveForProvider } from "../lib/provider.js";
import { dataTable } from "../lib/table.js";

/** @typedef {import("../lib/view.js").Row} Row */

/** @param {string} back the page to show afterwards */
export function signIn(back) {
  const token = el("input", { id: "token", type: "password", required: true, autocomplete: "off" });
  const lasting = el("input", { id: "lasting", type: "checkbox" });
  const output = el("div");

  async function check() {
    const given = token.value.trim();
    if (!/^[!-~]+$/.test(given)) throw new Error(t("wrongToken"));
    useToken(given, lasting.checked);
    try {
      await get("me");
    } catch (error) {
      useToken(null);
      throw error instanceof Refusal && error.status === 401 ? new Error(t("wrongToken")) : error;
    }
    history.replaceState(null, "", back);
    dispatchEvent(new Event("hashchange"));
    return null;
  }

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    attempt(output, check);
  }

  const provider = el("div", { class: "stack" });
  const click = () => attempt(output, () => leaveForProvider(back).then(() => null));
  get("sign-in").then(
    (offer) =>
      fill(
        provider,
        offer.provider &&
          el("button", { id: "provider", type: "button", class: "primary", click }, t("signInAtOffice")),
      ),
    (error) => fill(provider, failure(error)),
  );

  return el(
    "form",
    { class: "card narrow", submit },
    el("h1", {}, t("signIn")),
    provider,
    note(t("signInDetail")),
    field(t("token"), token),
    el("label", {}, lasting, ` ${t("staySignedIn")}`),
    el("button", {}, t("signInWithToken")),
    output,
  );
}

/**
 * @param {Row[]} studies
 * @param {boolean} signedIn
 * @param {boolean} starts whether the reader may start a study
 */
export function studyList(studies, signedIn, starts) {
  const rows = studies.map((study) => [
    el("a", { href: address(["studies", study.name]) }, study.name),
    study.released ? t("versionN", { n: study.released }) : "—",
    study.version && t("versionN", { n: study.version }),
    study.state && stateBadge(study.state),
  ]);
  const columns = ["study", "follow.released", ...(studies[0]?.state ? ["follow.latest", "status"] : [])].map(
    (key) => ({ label: t(key) }),
  );
  return [
    el("h1", {}, t("studies")),
    rows.length
      ? el("div", { class: "card" }, dataTable(t("studies"), { columns, rows }))
      : empty(t(signedIn ? "noStudies" : "noneInForce")),
    starts &&
      el(
        "p",
        {},
        el(
          "a",
          { id: "start", class: "call", href: address(["start"], { lang: here().params.get("lang") }) },
          t("edit.start"),
        ),
      ),
  ];
}
