// The frame of a study's pages: its name, how it stands, the version shown and the tabs.
import { address, changed, go, here } from "./lib/address.js";
import { get, studyPath } from "./lib/api.js";
import { el } from "./lib/dom.js";
import { dateTime, t } from "./lib/language.js";
import { empty, failure, field, notice, releaseBadge, select, stateBadge, substitutions } from "./lib/parts.js";
import { listEntries, listVersions, standing } from "./lib/reader.js";
import { viewOf } from "./lib/view.js";
import { ages } from "./pages/ages.js";
import { assumptions } from "./pages/assumptions.js";
import { calibration } from "./pages/calibration.js";
import { compare } from "./pages/compare.js";
import { overview } from "./pages/overview.js";
import { regions } from "./pages/regions.js";
import { scenarios } from "./pages/scenarios.js";
import { sources } from "./pages/sources.js";
import { versions } from "./pages/versions.js";

/** @typedef {import("./lib/view.js").Row} Row */
/** @typedef {import("./lib/reader.js").Reader} Reader */
/** @typedef {(view: import("./lib/view.js").View, reader: Reader, study: Row) => Promise<import("./lib/dom.js").Child[]>} Page */

/**
 * @param {Reader} reader
 * @param {Row} study
 * @returns {Map<string, Page>}
 */
function pagesFor(reader, study) {
  const figures = { overview, ages, regions, scenarios };
  const pages = reader.seesAll
    ? { ...figures, assumptions, compare, calibration, sources, versions }
    : { ...(study.version && { ...figures, versions }), ...(study.fed && { sources }) };
  return new Map(Object.entries(pages));
}

/**
 * @param {Row} study
 * @param {Row[]} all its versions
 * @param {Row | undefined} shown
 */
function masthead(study, all, shown) {
  const following = study.released && study.state ? ["", "released"] : [""];
  const options = [...following, ...all.map((version) => String(version.number)).reverse()];
  /** @param {string} option */
  const name = (option) =>
    following.includes(option) ? t(`follow.${option || "latest"}`) : t("versionN", { n: option });
  /** @param {{target: HTMLSelectElement}} event */
  const change = (event) => go({ version: event.target.value });
  const line = shown && [
    el("strong", { id: "version" }, t("versionN", { n: shown.number })),
    el("time", { datetime: shown.created }, dateTime(shown.created)),
    releaseBadge(shown.release),
  ];
  return el(
    "div",
    { class: "masthead" },
    el("div", {}, el("h1", {}, study.name), el("p", {}, line, study.state && stateBadge(study.state))),
    all.length > 1 &&
      field(t("version"), select({ id: "pick-version", change }, options, here().params.get("version") ?? "", name)),
  );
}

/**
 * @param {string} study
 * @param {string[]} pages
 * @param {string} current
 */
function tabs(study, pages, current) {
  const { params } = here();
  const kept = {
    version: params.get("version"),
    region: params.get("region"),
    year: params.get("year"),
    lang: params.get("lang"),
  };
  const links = pages.map((page) => {
    const href = address(["studies", study, page], kept);
    return el("a", { id: `tab-${page}`, href, "aria-current": page === current && "page" }, t(`page.${page}`));
  });
  return el("nav", { class: "tabs", "aria-label": t("pages") }, links);
}

/**
 * @param {Row} study
 * @param {Row | undefined} shown
 * @param {string} page
 */
function notices(study, shown, page) {
  const review = address(["studies", study.name, "versions"], { version: here().params.get("version") });
  const held = shown?.release.state === "held" && page !== "versions";
  return [
    study.cause && notice(study.state === "failed" ? "bad" : "warn", study.cause),
    held &&
      notice("warn", t("isHeld", { n: shown.number }), " ", el("a", { id: "see-why", href: review }, t("seeWhy"))),
    shown &&
      shown.number < study.version &&
      notice(
        "plain",
        t("notLatest"),
        " ",
        el("a", { href: changed({ version: null, chart: null }) }, t("goLatest", { n: study.version })),
      ),
  ];
}

/**
 * Tells of the withdrawal of the version asked for. A reader who follows the releases is also told of the last one.
 * @param {Row[]} entries
 * @param {number} number
 * @param {boolean} follows
 */
function withdrawalOf(entries, number, follows) {
  const out = entries.filter((entry) => entry.state !== "embargoed" && entry.state !== "cancelled");
  const entry = out.findLast((one) => (follows ? one.version >= number : one.version === number));
  if (!entry || entry.action === "release") return null;
  const text = t("wasWithdrawn", { n: entry.version, date: dateTime(entry.effective), reason: entry.reason });
  return el("div", { id: "withdrawn", class: "notice bad", role: "alert" }, text);
}

/** What the page of sources shows changes with each message, and not only with each version. */
const traffic = async () =>
  JSON.stringify(await get("status").then(({ sources, lag, problems }) => [sources, lag, problems]));

/**
 * @param {Reader} reader
 * @param {string} name
 * @param {string} [asked] the page
 * @returns {Promise<import("./main.js").Screen>}
 */
export async function studyScreen(reader, name, asked) {
  const { params } = here();
  const study = await standing(reader, name);
  const pages = pagesFor(reader, study);
  const page = asked ?? [...pages.keys()][0];
  const pinned = params.get("version");
  const number = pinned === "released" ? study.released : Number(pinned ?? study.version);
  const entries = await listEntries(reader, study);
  const all = await listVersions(reader, study, [number, study.released, Number(params.get("from"))], entries);
  const withdrawn = withdrawalOf(entries, number ?? 0, pinned === "released" || !(pinned || reader.seesAll));
  const path = `${studyPath(name)}/versions/${number}`;
  const shown = all.find((version) => version.number === number);
  const view = viewOf({
    study: name,
    version: shown?.number ?? 0,
    versions: all,
    warnings: shown?.warnings ?? [],
    contents: () => get(`${path}/contents`, {}, true),
    outlines: () => get(`${path}/map`, {}, true),
    table: (table, filter, version = number) =>
      get(`${studyPath(name)}/versions/${version}/tables/${table}`, filter, true),
  });
  const live = page === "sources" && pages.has(page);
  const seen = live && (await traffic());

  async function content() {
    const make = pages.get(page);
    if (!shown && !live && withdrawn) {
      const inForce = el("a", { href: changed({ version: null, chart: null }) }, t("goLatest", { n: study.released }));
      return [empty(study.released ? inForce : t("noneInForce"))];
    }
    if (!make) return [empty(t(pages.size ? "noSuchPage" : "noneInForce"))];
    if (!shown && !live && page !== "assumptions") return [empty(t(study.version ? "noSuchVersion" : "noVersions"))];
    return make(view, reader, study).catch((error) => {
      // The server is away, or the token is no longer good: neither is this page's to show.
      if (error.status === 0 || error.status === 401 || error.status > 500) throw error;
      return [failure(error)];
    });
  }

  /** A version that is not the one in force can be withdrawn while the study stands as before. */
  async function releaseChanged() {
    if (!shown || shown.number === study.version || shown.lost) return false;
    const { state, status } = (await get(path)).release;
    return state !== shown.release.state || status !== shown.release.status;
  }

  const body = await content();
  return {
    title: [t(`page.${pages.has(page) ? page : "overview"}`), name, shown && t("versionN", { n: number })]
      .filter(Boolean)
      .join(" · "),
    head: [masthead(study, all, shown), tabs(name, [...pages.keys()], page)],
    content: [withdrawn, ...notices(study, shown, page), ...substitutions(view), ...body].flat(),
    isStale: async () =>
      JSON.stringify(await standing(reader, name)) !== JSON.stringify(study) ||
      (live && (await traffic()) !== seen) ||
      (await releaseChanged()),
  };
}
