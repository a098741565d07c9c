// The small controls that the forms of a study share.
import { el } from "../lib/dom.js";
import { decimalMark, t } from "../lib/language.js";
import { field, note } from "../lib/parts.js";

/** @typedef {import("../lib/view.js").Row} Row */

/**
 * @param {string} id
 * @param {string} label
 * @param {() => unknown} click
 */
export const button = (id, label, click) => el("button", { id, type: "button", click }, label);

/**
 * A field with a line of help, which a screen reader reads with its control.
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [help]
 */
export function helped(label, control, help) {
  const node = field(label, control);
  if (help) {
    control.setAttribute("aria-describedby", `${control.id}-help`);
    node.append(Object.assign(note(help), { id: `${control.id}-help` }));
  }
  return node;
}

/**
 * Makes what was typed a name that a study accepts: "High recovery" becomes "High-recovery".
 * @param {HTMLInputElement} control
 */
export function tidyName(control) {
  control.value = (control.value.normalize().match(/[\p{L}\p{N}][\p{L}\p{N}._-]*/gu) ?? []).join("-");
  return control.value;
}

/** @param {string | undefined} plain a number as a study writes it */
const localised = (plain) => (plain ?? "").replace(".", decimalMark());

/**
 * A number in the reader's spelling. Either mark is taken as the decimal one, unless it could be marking thousands.
 * @param {string} id
 * @param {string | undefined} value
 * @param {Row} key its `type`, `minimum`, `maximum` and `default`
 * @param {(plain: string | undefined) => void} changed
 */
export function numberInput(id, value, key, changed) {
  const control = el("input", {
    id,
    value: localised(value),
    placeholder: localised(key.default),
    autocomplete: "off",
  });
  // A phone's keypad for numbers has no minus sign.
  if (key.minimum >= 0) control.inputMode = "decimal";
  control.addEventListener("input", () => {
    const typed = control.value.trim().replace("−", "-");
    const plain = typed.replace(",", ".").replace("+", "");
    const thousands = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(typed) && !typed.includes(decimalMark());
    const whole = key.type === "integer";
    let fault = "";
    if (thousands || !(whole ? /^-?\d+$/ : /^-?(\d+|\d*\.\d+)$/).test(plain)) {
      fault = t(whole ? "edit.writeWhole" : "edit.writeNumber", { example: localised("1.5") });
    } else if (Number(plain) < key.minimum || Number(plain) > key.maximum) {
      fault = t("edit.writeBetween", { least: localised(String(key.minimum)), most: localised(String(key.maximum)) });
    }
    control.setCustomValidity(typed && fault);
    changed(fault ? undefined : plain);
  });
  return control;
}

/**
 * A fold whose content is made when it is first opened.
 * @param {string} id
 * @param {import("../lib/dom.js").Child} title
 * @param {() => import("../lib/dom.js").Child} make
 */
export function fold(id, title, make, open = false) {
  const node = el("details", { class: "fold", open }, el("summary", { id }, title));
  const fillOnce = () => node.open && node.childElementCount < 2 && node.append(el("div", { class: "stack" }, make()));
  node.addEventListener("toggle", fillOnce);
  // The browser can only point at a mistake that is in view.
  node.addEventListener("invalid", () => node.toggleAttribute("open", true), true);
  fillOnce();
  return node;
}

/**
 * A box that takes files by a drop or a click. It empties itself, so that a file saved again can be given again.
 * @param {string} id
 * @param {(files: File[]) => unknown} taken
 */
export function dropBox(id, taken, multiple = false) {
  const control = el("input", { id, type: "file", class: "drop", multiple });
  control.addEventListener("change", () => {
    const files = [...(control.files ?? [])];
    control.value = "";
    if (files.length) taken(files);
  });
  return control;
}

/** @param {File[]} files chosen together */
export function studyAmong(files) {
  const texts = files.filter((file) => /\.ya?ml$/i.test(file.name));
  const study = texts.length === 1 ? texts[0] : texts.find((file) => /^study\./i.test(file.name));
  if (!study) throw new Error(t("edit.oneStudyFile"));
  return { study, tables: files.filter((file) => file !== study) };
}
