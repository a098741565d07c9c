// Makes a form from the settings that the server declares, so that a new setting needs no work here.
import { valueName } from "../lib/changes.js";
import { el, fill } from "../lib/dom.js";
import { t, term } from "../lib/language.js";
import { field, note, select, toolbar } from "../lib/parts.js";
import { asList, isSection, keyOf } from "./draft.js";
import { button, dropBox, fold, helped, numberInput, tidyName } from "./inputs.js";
import { Reading, readingPanel } from "./reading.js";
import { targetsEditor } from "./targets.js";

/** @typedef {import("../lib/view.js").Row} Row */
/** @typedef {import("./draft.js").Slot} Slot */
/** @typedef {import("./draft.js").Draft} Draft */

/** Set by the choices that are taken for a file. */
const OF_READING = ["where", "mapping"];
const ALWAYS_SHOWN = ["file", "age-bands", "policy", "public"];
/** Keys that take any text, since older studies have other words for these. */
const USUAL_WORDS = new Map([
  ["policy", ["manual", "automatic", "daily", "weekly", "monthly", "quarterly", "yearly"]],
  ["silent-source", ["on", "off"]],
  ["new-warning", ["on", "off"]],
]);

/** @param {string} name a key's, which stands for itself where there are no words for it */
export function settingName(name) {
  const words = term("edit.key", name);
  return words === name ? name[0].toUpperCase() + name.slice(1).replaceAll("-", " ") : words;
}

/** @param {string} name a method's, or another choice's */
const choiceName = (name) => term("edit.choice", name);

/**
 * A value as a study file has it, on one line.
 * @param {any} value
 * @returns {string}
 */
function inline(value) {
  if (Array.isArray(value)) return value.map(inline).join(", ");
  return isSection(value)
    ? `{${Object.entries(value)
        .map(([key, one]) => `${key}: ${inline(one)}`)
        .join(", ")}}`
    : value;
}

/**
 * A section that may be written as the word of one of its keys, as a method is.
 * @param {Slot} slot
 * @param {string} name
 * @returns {Slot}
 */
export const spelledOut = (slot, name) => ({
  ...slot,
  get: () => (slot.get() && typeof slot.get() === "string" ? { [name]: slot.get() } : slot.get()),
});

/**
 * The controls of a section: those that matter most, and the rest in a fold.
 * @param {Draft} draft
 * @param {Row[]} keys
 * @param {Slot} slot
 * @param {(key: Row) => boolean} [matters]
 * @returns {HTMLElement[]}
 */
export function controls(
  draft,
  keys,
  slot,
  matters = (key) => keys.length < 5 || key.required || ALWAYS_SHOWN.includes(key.name),
) {
  const offered = keys.filter((key) => !OF_READING.includes(key.name));
  const first = offered.filter((key) => matters(key) || keyOf(slot, key.name).get() !== undefined);
  const rest = offered.filter((key) => !first.includes(key));
  /** @param {Row[]} some */
  const make = (some) => some.map((key) => control(draft, key, slot));
  return [...make(first), ...(rest.length ? [fold(`${slot.id}-more`, t("edit.more"), () => make(rest))] : [])];
}

/**
 * @param {Draft} draft
 * @param {Row} key as `GET /settings` declares it
 * @param {Slot} parent
 * @returns {HTMLElement}
 */
function control(draft, key, parent) {
  const slot = keyOf(parent, key.name);
  if (isGroup(key) && !(key.orWord && key.name !== "release" && typeof slot.get() === "string")) {
    return fold(`${slot.id}-fold`, settingName(key.name), () => group(draft, key, slot));
  }
  if (!fits(key, slot.get())) return asWritten(key, slot, () => control(draft, key, parent));
  if (key.type === "table") return tableField(draft, key, parent);
  if (key.type === "free" && key.orTable) return targetsEditor(slot, settingName(key.name));
  if (key.type === "by-sex") return bySex(key, slot);
  if (key.type === "choice" && key.list) return checkList(key, slot);
  return helped(settingName(key.name), plainInput(key, slot), key.name === "policy" ? t("edit.policyHelp") : key.help);
}

/** @param {Row} key */
const isGroup = (key) => ["section", "method", "overrides"].includes(key.type);

/**
 * What a key that holds others shows.
 * @param {Draft} draft
 * @param {Row} key
 * @param {Slot} slot
 * @returns {HTMLElement[]}
 */
export function group(draft, key, slot) {
  if (!isGroup(key)) return [control(draft, key, draft.root)];
  if (key.type === "method") return [methodForm(draft, key, spelledOut(slot, "method"))];
  if (key.type === "overrides") return [note(key.help), namedList(draft, key, slot)];
  if (key.list) return [note(key.help), itemList(draft, key, slot)];
  // A single word is the policy of `release`, and a single file is the table of `regions`.
  const whole = key.name === "release" ? spelledOut(slot, "policy") : key.orTable ? spelledOut(slot, "file") : slot;
  const help = key.name === "uncertainty" ? `${key.help} ${t("edit.askIntervals")}` : key.help;
  return [note(help), ...controls(draft, key.keys, whole)];
}

/**
 * Whether its control can show the value without losing part of it.
 * @param {Row} key
 * @param {any} value
 */
function fits(key, value) {
  if (value === undefined || value === "") return true;
  if (key.type === "free" && key.orTable) return isSection(value) && !value.file;
  if (key.type === "by-sex") return !Array.isArray(value);
  if (key.type === "number" || key.type === "integer") return key.list || /^-?[\d.]+$/.test(value);
  if (key.type === "table" && key.list) return false;
  return key.list ? !asList(value).some(isSection) : typeof value === "string";
}

/**
 * @param {Row} key
 * @param {Slot} slot
 * @param {() => HTMLElement} afresh
 */
function asWritten(key, slot, afresh) {
  const clear = button(`${slot.id}-clear`, t("edit.remove"), () => {
    slot.set(undefined);
    const empty = afresh();
    node.replaceWith(empty);
    empty.querySelector("input")?.focus();
  });
  const node = el(
    "fieldset",
    {},
    el("legend", {}, settingName(key.name)),
    el("p", {}, valueName(inline(slot.get()))),
    clear,
  );
  return node;
}

/**
 * @param {Row} key
 * @param {Slot} slot
 */
function plainInput(key, slot) {
  const { id } = slot;
  const choices = key.choices ?? USUAL_WORDS.get(key.name) ?? (key.type === "flag" && ["true", "false"]);
  if (choices) {
    /** @type {string[]} */
    const words = [...new Set(["", ...choices, slot.get() ?? ""])];
    const unset = key.default && !key.required ? t("edit.default", { value: choiceName(key.default) }) : "—";
    /** @param {{target: HTMLSelectElement}} event */
    const change = (event) => slot.set(event.target.value || undefined);
    return select({ id, change }, words, slot.get() ?? "", (word) => (word ? choiceName(word) : unset));
  }
  if (!key.list && (key.type === "number" || key.type === "integer")) return numberInput(id, slot.get(), key, slot.set);
  /** @param {{target: HTMLInputElement}} event */
  function input({ target }) {
    const items = key.list ? target.value.split(/[,;]/) : [target.value];
    const given = items.map((item) => item.trim()).filter(Boolean);
    slot.set(key.list && given.length ? given : given[0]);
  }
  const type = key.type === "date" ? "date" : "text";
  return el("input", {
    id,
    type,
    value: asList(slot.get()).join(", "),
    placeholder: key.default,
    autocomplete: "off",
    input,
  });
}

/**
 * @param {Row} key
 * @param {Slot} slot
 */
function bySex(key, slot) {
  /** @type {Slot} */
  const both = {
    ...slot,
    get: () => (typeof slot.get() === "string" ? { female: slot.get(), male: slot.get() } : slot.get()),
  };
  const inputs = ["female", "male"].map((sex) => {
    const one = keyOf(both, sex);
    return field(t(`sex.${sex}`), numberInput(one.id, one.get(), key, one.set));
  });
  return el(
    "fieldset",
    {},
    el("legend", {}, settingName(key.name)),
    el("div", { class: "pair" }, inputs),
    note(key.help),
  );
}

/**
 * @param {Row} key
 * @param {Slot} slot
 */
function checkList(key, slot) {
  const boxes = key.choices.map((/** @type {string} */ word) => {
    /** @param {{target: HTMLInputElement}} event */
    function change({ target }) {
      const chosen = [...asList(slot.get()).filter((other) => other !== word), ...(target.checked ? [word] : [])];
      slot.set(chosen.length ? chosen : undefined);
    }
    const box = el("input", {
      id: `${slot.id}-${word}`,
      type: "checkbox",
      checked: asList(slot.get()).includes(word),
      change,
    });
    return el("label", {}, box, ` ${choiceName(word)}`);
  });
  return el("fieldset", {}, el("legend", {}, settingName(key.name)), boxes);
}

/**
 * @param {Draft} draft
 * @param {Row} key
 * @param {Slot} parent
 */
function tableField(draft, key, parent) {
  const slot = keyOf(parent, key.name);
  const shown = el("div", {}, slot.get() && el("code", {}, slot.get()));
  /** @param {File[]} files */
  function take([file]) {
    draft.attach(slot, file);
    // Only the key `file` can have a filter and a mapping beside it.
    if (key.name !== "file") return fill(shown, el("code", {}, slot.get()));
    const observed = /^set-observations-\d+$/.test(parent.id) && keyOf(parent, "kind").get();
    const reading = new Reading(file, observed || (/^set-(base|benchmarks-\d+)$/.test(parent.id) ? "" : "table"));
    const panel = readingPanel(`${slot.id}-reading`, reading, () => {
      if (!panel.isConnected) return;
      for (const [name, value] of Object.entries(reading.settings)) keyOf(parent, name).set(value);
    });
    fill(shown, panel);
  }
  return el("div", { class: "stack" }, helped(settingName(key.name), dropBox(slot.id, take), key.help), shown);
}

/**
 * @param {Draft} draft
 * @param {Row} key
 * @param {Slot} slot
 */
function methodForm(draft, key, slot) {
  const named = keyOf(slot, "method");
  const shared = key.keys ?? [];
  const below = el("div", { class: "stack" });
  function show() {
    const method = key.methods.find((/** @type {Row} */ one) => one.name === (named.get() || key.default));
    const own = method?.keys ?? [];
    fill(
      below,
      note(method?.help),
      controls(draft, [...own, ...shared], slot, (one) => own.includes(one)),
    );
  }
  /** @param {{target: HTMLSelectElement}} event */
  function change({ target }) {
    const kept = Object.entries(slot.get() || {}).filter(([name]) =>
      shared.some((/** @type {Row} */ one) => one.name === name),
    );
    slot.set({ method: target.value, ...Object.fromEntries(kept) });
    show();
  }
  show();
  /** @param {string} word */
  const name = (word) => (word === key.default ? t("edit.default", { value: choiceName(word) }) : choiceName(word));
  const methods = select({ id: named.id, change }, key.choices, named.get() || key.default, name);
  return el("div", { class: "stack" }, field(t("method"), methods), below);
}

/**
 * Sections one after another, such as the censuses or the sources.
 * @param {Draft} draft
 * @param {Row} key
 * @param {Slot} slot
 */
function itemList(draft, key, slot) {
  const list = el("div", { class: "stack" });
  const items = () => asList(slot.get());
  /** @param {Row[]} next */
  function replace(next) {
    slot.set(next.length ? next : undefined);
    fill(
      list,
      items().map((_, i) => item(i)),
    );
    add.focus();
  }
  /** @param {number} i */
  function item(i, open = false) {
    /** @type {Slot} */
    const own = {
      id: `${slot.id}-${i}`,
      get: () => items()[i],
      set: (value) => slot.set(items().with(i, value ?? {})),
    };
    const title = own.get().source ?? own.get().date ?? `${settingName(key.name)} ${i + 1}`;
    const raise = () => replace(items().toSpliced(i - 1, 2, items()[i], items()[i - 1]));
    const content = () => [
      ...controls(draft, key.keys, own),
      toolbar(
        i > 0 && key.name === "observations" && button(`${own.id}-raise`, t("edit.raise"), raise),
        button(`${own.id}-remove`, t("edit.remove"), () => replace(items().toSpliced(i, 1))),
      ),
    ];
    return fold(`${own.id}-fold`, title, content, open);
  }
  const add = button(`${slot.id}-add`, t("edit.add"), () => {
    slot.set([...items(), {}]);
    const fresh = item(items().length - 1, true);
    list.append(fresh);
    fresh.querySelector("input")?.focus();
  });
  fill(
    list,
    items().map((_, i) => item(i)),
  );
  return el("div", { class: "stack" }, list, toolbar(add));
}

/**
 * Sections under names of the user's choosing. A scenario is made by keeping a trial, so here it is only listed.
 * @param {Draft} draft
 * @param {Row} key
 * @param {Slot} slot
 */
function namedList(draft, key, slot) {
  const editable = key.name !== "scenarios";
  const list = el("div", { class: "stack", tabindex: -1 });
  /** @param {string} name */
  function append(name) {
    const own = keyOf(slot, name);
    const remove = button(`${own.id}-remove`, t("edit.remove"), () => {
      own.set(undefined);
      node.remove();
      list.focus();
    });
    const content =
      editable && isSection(own.get()) ? controls(draft, key.keys, own) : el("p", {}, valueName(inline(own.get())));
    const node = el("fieldset", {}, el("legend", {}, name), content, remove);
    list.append(node);
    return node;
  }
  const name = el("input", { id: `${slot.id}-new`, autocomplete: "off" });
  const add = button(`${slot.id}-add`, t("edit.add"), () => {
    const given = tidyName(name);
    if (!given || keyOf(slot, given).get()) return name.focus();
    keyOf(slot, given).set({});
    name.value = "";
    append(given).querySelector("input")?.focus();
  });
  for (const one of Object.keys(slot.get() || {})) append(one);
  return el(
    "div",
    { class: "stack" },
    list,
    editable ? toolbar(field(t("edit.name"), name), add) : note(t("edit.scenariosHelp")),
  );
}
