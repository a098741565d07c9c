// A study's keys and values, which the server gives as a study file has them, in the reader's words.
import { decimalMark, term } from "./language.js";

/**
 * @param {string} path such as `fertility.tfr.2040`. A name of the user's own stays as it is
 */
export const keyName = (path) =>
  path
    .split(".")
    .map((name) => term("edit.key", name))
    .join(" › ");

/** @param {string} value such as `{method: targets, tfr: {2040: 1.4}}` */
export function valueName(value) {
  const bare = value.replace(/^\[(.*)\]$/s, "$1").replace(/^\{((?:(?!\}, \{).)*)\}$/s, "$1");
  /** @type {Record<string, string>} a comma would be taken for a decimal mark */
  const marks = { "{": "(", "[": "(", "}": ")", "]": ")", ", ": "; ", ": ": ": " };
  return bare
    .split(/([{}[\]]|, |: )/)
    .map((part, i, all) => {
      if (i % 2) return marks[part];
      if (all[i + 1] === ": ") return term("edit.key", part);
      return /^-?\d+\.\d+%?$/.test(part) ? part.replace(".", decimalMark()) : term("edit.choice", part);
    })
    .join("");
}
