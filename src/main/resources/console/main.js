// Starts the console: shows the page that the address names, and shows it again when the study moves on.
import { revealChart } from "./charts/figure.js";
import { paint } from "./charts/theme.js";
import { address, here } from "./lib/address.js";
import { Refusal, token, useToken } from "./lib/api.js";
import { el, fill, refill } from "./lib/dom.js";
import { personName, roleName, t, useLanguage } from "./lib/language.js";
import { failure, languageSwitch, notice } from "./lib/parts.js";
import { returnFromProvider } from "./lib/provider.js";
import { listStudies, whoAmI } from "./lib/reader.js";
import { signIn, studyList } from "./pages/entry.js";
import { startScreen } from "./pages/start.js";
import { studyScreen } from "./study.js";

/**
 * @typedef {object} Screen
 * @property {string} title
 * @property {import("./lib/dom.js").Child} [head]
 * @property {import("./lib/dom.js").Child} content
 * @property {() => Promise<boolean>} [isStale] whether the server now has something else to show
 */

const POLL_MILLIS = 2000;
const LANGUAGE = "vigente.language";

const top = el("header");
const main = el("main", { tabindex: -1 });
const offline = el("div", { role: "status" });
const announcer = el("div", { role: "status", class: "unseen" });

/** @type {Screen | undefined} undefined while one is being made */
let screen;
let turn = 0;
let outdated = false;
let shownPath = "";

/** @param {string} language */
function chooseLanguage(language) {
  localStorage.setItem(LANGUAGE, language);
  const { parts, params } = here();
  history.replaceState(null, "", address(parts, { ...Object.fromEntries(params), lang: null }));
  show();
}

function signOut() {
  useToken(null);
  // Loading afresh leaves no figure or form in memory.
  location.reload();
}

/** @param {import("./lib/reader.js").Reader} [reader] */
function bar(reader) {
  const back = location.hash.startsWith("#/studies/") ? location.hash : null;
  return el(
    "div",
    { class: "bar" },
    el("button", { class: "skip", type: "button", click: () => main.focus() }, t("skip")),
    el("a", { class: "brand", href: "#/" }, "Vigente"),
    el("a", { href: "#/studies" }, t("studies")),
    languageSwitch(chooseLanguage),
    reader?.name &&
      el(
        "span",
        { id: "who" },
        el("strong", {}, personName(reader.name)),
        ` · ${reader.roles.map(roleName).join(", ") || t("noRoles")}`,
      ),
    token()
      ? el("button", { id: "sign-out", type: "button", click: signOut }, t("signOut"))
      : el("a", { id: "sign-in", href: address(["sign-in"], { back }) }, t("signIn")),
  );
}

/** @returns {Promise<Screen>} */
async function make() {
  const refused = await returnFromProvider().catch(failure);
  if (refused) return { title: t("signIn"), content: [refused, signIn(location.hash)] };
  const { parts, params } = here();
  if (parts[0] === "sign-in") {
    const back = params.get("back") ?? "";
    return { title: t("signIn"), content: signIn(back.startsWith("#/") ? back : "#/") };
  }
  const reader = await whoAmI();
  if (parts[0] === "studies" && parts[1]) return studyScreen(reader, parts[1], parts[2]);
  if (parts[0] === "start") return startScreen(reader);
  const studies = await listStudies(reader);
  if (!parts.length && studies.length === 1) {
    history.replaceState(null, "", address(["studies", studies[0].name], Object.fromEntries(params)));
    return studyScreen(reader, studies[0].name);
  }
  return {
    title: t("studies"),
    content: studyList(studies, Boolean(token()), reader.is("analyst")),
    isStale: async () => JSON.stringify(await listStudies(reader)) !== JSON.stringify(studies),
  };
}

/**
 * @param {unknown} error
 * @returns {Screen}
 */
function failed(error) {
  const status = error instanceof Refusal ? error.status : 400;
  if (status === 401 || (status === 404 && !token())) {
    const why = notice("warn", t(token() ? "tokenExpired" : "notPublic"));
    useToken(null);
    return { title: t("signIn"), content: [why, signIn(location.hash || "#/")] };
  }
  return { title: t("error"), content: failure(error), isStale: async () => status === 0 || status > 500 };
}

/** @param {boolean} [quietly] the reader did not ask for it */
async function show(quietly = false) {
  const mine = ++turn;
  if (location.hash.startsWith("#token=")) {
    useToken(new URLSearchParams(location.hash.slice(1)).get("token"));
    history.replaceState(null, "", "#/");
  }
  // An address may name a language for its own page. Only the reader's own choice is kept.
  useLanguage(here().params.get("lang") ?? localStorage.getItem(LANGUAGE));
  screen = undefined;
  outdated = false;
  main.ariaBusy = String(!quietly);
  const next = await make().catch(failed);
  const reader = await whoAmI().catch(() => undefined);
  if (mine !== turn) return;
  screen = next;
  document.getElementById("loading")?.remove();
  refill(top, bar(reader), next.head, offline);
  refill(main, next.content);
  main.ariaBusy = "false";
  document.title = `${next.title} · Vigente`;
  if (announcer.textContent !== next.title) fill(announcer, next.title);
  paint();
  const path = here().parts.join("/");
  if (path !== shownPath) window.scrollTo(0, 0);
  shownPath = path;
  if (!quietly) revealChart();
}

/** Drawing the page again would close an open list, or take the slider from under the pointer. */
function inUse() {
  const open = CSS.supports("selector(:open)") && document.querySelector("select:open");
  return Boolean(open || document.querySelector("input:active, button:active, a:active"));
}

async function watch() {
  const watched = screen;
  try {
    const stale = !document.hidden && (outdated || (await watched?.isStale?.()));
    fill(offline);
    if (stale && watched && watched === screen && !inUse()) await show(true);
  } catch (error) {
    if (error instanceof Refusal && error.status >= 400 && error.status < 500) await show(true);
    else if (!offline.firstChild) fill(offline, notice("warn", t("offline")));
  }
  setTimeout(watch, POLL_MILLIS);
}

document.body.append(top, main, announcer);
addEventListener("hashchange", () => show());
addEventListener("outdated", () => {
  outdated = true;
  if (screen && !inUse()) show(true);
});
show().finally(() => setTimeout(watch, POLL_MILLIS));
