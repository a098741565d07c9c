// The pieces that pages are made of.
import { el, fill } from "./dom.js";
import { currentLanguage, LANGUAGES, t, term } from "./language.js";

/** @typedef {import("./dom.js").Child} Child */

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export const field = (label, control) =>
  el("div", { class: "field" }, el("label", { for: control.id }, label), control);

/**
 * @template {string | number} T
 * @param {import("./dom.js").Attributes} attributes
 * @param {T[]} options
 * @param {T} chosen
 * @param {(option: T) => string} [name]
 */
export function select(attributes, options, chosen, name = String) {
  const items = options.map((value) => el("option", { value, selected: value === chosen }, name(value)));
  return el("select", attributes, items);
}

/** Of more options than this, one is found by typing. */
export const MOST_LISTED = 200;

/**
 * A box that suggests names as one is typed, and is valid only when it is empty or holds one of them.
 * @param {string} id
 * @param {string[]} names
 * @param {string} value
 */
export function searchBox(id, names, value) {
  const list = el("datalist", { id: `${id}-names` });
  const box = el("input", {
    id,
    type: "search",
    list: list.id,
    value,
    placeholder: t("typeToFind"),
    autocomplete: "off",
  });
  box.addEventListener("focus", () => {
    box.select();
    if (list.isConnected) return;
    fill(
      list,
      names.map((name) => el("option", { value: name })),
    );
    box.after(list);
  });
  box.addEventListener("change", () => {
    const same = new Intl.Collator(currentLanguage(), { sensitivity: "base" }).compare;
    const found = names.includes(box.value) ? box.value : names.find((name) => !same(name, box.value.trim()));
    box.value = found ?? box.value;
    box.setCustomValidity(found || !box.value ? "" : t("chooseSuggested"));
  });
  return box;
}

/**
 * A list that sets one parameter of the address. It is left out if there is nothing to choose.
 * @template {string | number} T
 * @param {import("./view.js").View} view
 * @param {string} param also the key of its label
 * @param {T[]} options
 * @param {T} chosen
 * @param {(option: T) => string} [name]
 */
export function picker(view, param, options, chosen, name = String) {
  const id = view.id(`pick-${param}`);
  if (options.length > MOST_LISTED) {
    const names = options.map(name);
    const box = searchBox(id, names, name(chosen));
    box.addEventListener(
      "change",
      () => box.reportValidity() && view.go({ [param]: options[names.indexOf(box.value)] }),
    );
    return field(t(param), box);
  }
  /** @param {{target: HTMLSelectElement}} event */
  const change = (event) => view.go({ [param]: event.target.value });
  return options.length > 1 && field(t(param), select({ id, change }, options, chosen, name));
}

/** @param {...Child} controls */
export const toolbar = (...controls) => el("div", { class: "toolbar" }, ...controls);

/** @param {...Child} cards */
export const grid = (...cards) => el("div", { class: "grid" }, ...cards);

/**
 * @param {string} title
 * @param {...Child} content
 */
export const card = (title, ...content) => el("section", { class: "card" }, el("h2", {}, title), ...content);

/** @param {...Child} text */
export const note = (...text) => el("p", { class: "note" }, ...text);

/** @param {...Child} text says why there is nothing to show */
export const empty = (...text) => el("p", { class: "empty" }, ...text);

/**
 * @param {"good" | "warn" | "bad" | "plain"} tone
 * @param {string} text
 */
export const badge = (tone, text) => el("span", { class: `badge ${tone}` }, text);

/** @param {string} state a study's */
export const stateBadge = (state) =>
  badge(state === "current" ? "plain" : state === "failed" ? "bad" : "warn", term("state", state));

/** @param {import("./view.js").Row} release how a version stands */
export function releaseBadge({ state, status, current }) {
  if (state === "released")
    return badge("good", `${t(current ? "entry.current" : "entry.published")} · ${term("standing", status)}`);
  return badge(state === "withdrawn" ? "bad" : state === "unreleased" ? "plain" : "warn", term("entry", state));
}

/**
 * @param {"good" | "warn" | "bad" | "plain"} tone
 * @param {...Child} content
 */
export const notice = (tone, ...content) =>
  el("div", { class: `notice ${tone}`, role: tone === "bad" && "alert" }, ...content);

/** @param {unknown} error */
export const failure = (error) => notice("bad", error instanceof Error ? error.message : String(error));

/**
 * A doubt with the ways of settling it, for where they cannot be buttons.
 * @param {{message: string, choices?: {label: string}[]}} doubt
 */
export const withChoices = ({ message, choices }) =>
  choices?.length
    ? `${message} ${t("waysToRead", { ways: choices.map((choice) => choice.label).join("; ") })}`
    : message;

/** @param {string[]} lines as the server worded them, in the reader's language */
export const messages = (lines) =>
  el(
    "ul",
    {},
    lines.map((line) => el("li", {}, line)),
  );

/** @param {import("./view.js").View} view tells of each choice in the address that its page could not honour */
export const substitutions = (view) =>
  [...view.replaced].map(([name, { asked, shown }]) =>
    el("div", { class: "notice warn", role: "status" }, t("notOnOffer", { name: t(name), asked, shown })),
  );

/**
 * @param {import("./view.js").View} view
 * @param {number[]} years
 * @param {number} year
 */
export function yearSlider(view, years, year) {
  const slider = el("input", {
    id: view.id("pick-year"),
    type: "range",
    min: 0,
    max: years.length - 1,
    value: Math.max(0, years.indexOf(year)),
  });
  const shown = el("output", { for: slider.id });
  function label() {
    shown.value = slider.ariaValueText = String(years[slider.valueAsNumber]);
  }
  label();
  slider.addEventListener("input", label);
  return { slider, node: el("div", { class: "slider" }, field(t("year"), slider), shown) };
}

/** @param {{label: string, value: string, detail?: string}[]} items */
export function tiles(items) {
  const tile = items.map(({ label, value, detail }) =>
    el("div", {}, el("dt", {}, label), el("dd", { class: "value" }, value), detail && el("dd", {}, detail)),
  );
  return el("dl", { class: "tiles" }, tile);
}

/** @param {[string, Child][]} pairs those with no value are left out */
export function facts(pairs) {
  const given = pairs.filter(([, value]) => value);
  return el(
    "dl",
    { class: "facts" },
    given.map(([name, value]) => [el("dt", {}, name), el("dd", {}, value)]),
  );
}

/**
 * Shows in `output` that work is going on, and then its result or its failure. Meanwhile, further calls do nothing.
 * @param {HTMLElement} output
 * @param {() => Promise<Child>} work
 */
export async function attempt(output, work) {
  if (output.ariaBusy === "true") return;
  output.ariaBusy = "true";
  fill(output, note(t("working")));
  fill(output, await work().catch((error) => failure(error.choices ? withChoices(error) : error)));
  output.ariaBusy = "false";
}

/** @param {(language: string) => void} choose */
export function languageSwitch(choose) {
  const [code, name] = Object.entries(LANGUAGES).filter(([other]) => other !== currentLanguage())[0];
  return el("button", { id: "language", type: "button", lang: code, click: () => choose(code) }, name);
}
