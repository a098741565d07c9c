// The reader's language: words, numbers and dates.
import { EDITING } from "../words/editing.js";
import { ESTIMATES } from "../words/estimates.js";
import { FIGURES } from "../words/figures.js";
import { SETTINGS } from "../words/settings.js";
import { SOURCES } from "../words/sources.js";
import { TERMS } from "../words/terms.js";
import { WORK } from "../words/work.js";

/** @type {Map<string, string[]>} */
const WORDS = new Map(
  Object.entries({ ...TERMS, ...ESTIMATES, ...FIGURES, ...SOURCES, ...WORK, ...EDITING, ...SETTINGS }),
);

export const LANGUAGES = { en: "English", es: "Español" };

let language = "en";
let locale = "en";

/** @param {string | null} wanted by default, the first of the browser's languages that there are words for */
export function useLanguage(wanted) {
  const codes = [wanted ?? "", ...navigator.languages].map((tag) => tag.slice(0, 2));
  language = codes.find((code) => code in LANGUAGES) ?? "en";
  // Countries that share a language differ in their decimal mark.
  locale = navigator.languages.find((tag) => /^\w\w-[A-Z]{2}$/.test(tag) && tag.startsWith(language)) ?? language;
  document.documentElement.lang = language;
}

export const currentLanguage = () => language;

/**
 * The words for a key, with each {placeholder} filled.
 * @param {string} key
 * @param {Record<string, string | number>} [values]
 */
export function t(key, values = {}) {
  const pair = WORDS.get(key);
  if (!pair) console.error(`There are no words for ${key}`);
  return (pair?.[language === "es" ? 1 : 0] ?? key).replace(/\{(\w+)\}/g, (_, name) => String(values[name]));
}

/**
 * The name of something that the server sent, or the thing itself if the console does not know it.
 * @param {string} family
 * @param {string} code
 */
export const term = (family, code) => (WORDS.has(`${family}.${code}`) ? t(`${family}.${code}`) : code);

/** @param {string} indicator one of the usual ones, or a study's own band of ages */
export function indicatorName(indicator) {
  const [, from, to] = /^population_(\d+)_(\d+|plus)$/.exec(indicator) ?? [];
  return from ? t(to === "plus" ? "agedFrom" : "agedBetween", { from, to }) : term("indicator", indicator);
}

/** @param {string} region */
export const regionName = (region) => (region === "total" ? t("wholeTerritory") : region);

/** @param {string} scenario */
export const scenarioName = (scenario) => (scenario === "main" ? t("mainScenario") : scenario);

/** @param {string} period as the server words it */
export const periodName = (period) => period.replace(/(?<=\d) (to|a) (?=\d)/g, " – ");

/** @param {string} actor as the server records it: `admin`, `policy`, `token:NAME` or `oidc:NAME` */
export const personName = (actor) => /^(?:token|oidc):(.*)$/s.exec(actor)?.[1] ?? term("actor", actor);

/** @param {string} role a role, or `sender:SOURCE` */
export function roleName(role) {
  const [name, source] = role.split(":");
  return source ? `${term("role", name)} (${source})` : term("role", name);
}

/** @type {Map<string, Intl.NumberFormat>} */
const formats = new Map();

/**
 * @param {number} value
 * @param {Intl.NumberFormatOptions} options
 */
function formatted(value, options) {
  const key = locale + JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.NumberFormat(locale, { useGrouping: true, ...options });
  formats.set(key, format);
  return format.format(value).replace("-", "−");
}

/** @param {number} value */
export const number = (value, digits = 0) =>
  formatted(value, { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: "negative" });

/** @param {number} value */
export const signed = (value, digits = 0) =>
  formatted(value, { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: "exceptZero" });

/** @param {number} value of any size: it gets the decimals that it needs */
export const figureOf = (value) => formatted(value, { maximumFractionDigits: Math.abs(value) < 100 ? 4 : 1 });

/** The reader's decimal mark. */
export const decimalMark = () => number(0.5, 1).charAt(1);

/** @param {string} instant in full and with its time zone, where a mistake would publish at the wrong hour */
export const exactTime = (instant) =>
  new Date(instant).toLocaleString(locale, { dateStyle: "full", timeStyle: "long" });

/** @param {string} instant */
export const dateTime = (instant) =>
  new Date(instant).toLocaleString(locale, { dateStyle: "medium", timeStyle: "short" });

/** @param {string} day of the year, as 06-30 */
export const dayName = (day) =>
  new Date(`2000-${day}T12:00`).toLocaleDateString(locale, { day: "numeric", month: "long" });

/**
 * @param {number} year
 * @param {number} month from 1
 */
export const monthName = (year, month) =>
  new Date(year, month - 1, 15).toLocaleDateString(locale, { month: "short", year: "numeric" });
