// What a page is given. The console fills it from the server, and the report from its own file.
import { changed, go, here, remember } from "./address.js";
import { indicatorName, regionName, scenarioName, term } from "./language.js";

/** @typedef {Record<string, any>} Row A row of a table out. */
/** @typedef {Record<string, string | number | (string | number)[]>} Filter */
/** @typedef {{code: string, message: string}} Warning */

/** @typedef {{name: string, parent: string | null, level: number}} Place Regions are of level 0, and areas of -1. */
/** @typedef {{places: Place[], tables: string[], map: boolean, referenceDay: string}} Contents */

/** @type {Record<string, (code: string) => string>} */
const NAMES = {
  region: regionName,
  right: regionName,
  scenario: scenarioName,
  indicator: indicatorName,
  other: indicatorName,
  component: indicatorName,
};

/**
 * @typedef {object} Results
 * @property {string} study
 * @property {number} version the one shown, or 0 where there is none
 * @property {Row[]} versions those that the reader may see, oldest first
 * @property {Warning[]} warnings
 * @property {() => Promise<Contents>} contents
 * @property {() => Promise<{region: string, outline: string}[]>} outlines the map, where the study has one
 * @property {(name: string, filter?: Filter, version?: number) => Promise<Row[]>} table
 */

/** @typedef {ReturnType<typeof viewOf>} View */

/**
 * @param {Results} results
 * @param {string} [prefix] keeps apart the choices of pages that share one document
 */
export function viewOf(results, prefix = "") {
  const { params } = here();
  /** @param {import("./address.js").Changes} changes */
  const own = (changes) => Object.fromEntries(Object.entries(changes).map(([name, value]) => [prefix + name, value]));
  /** @type {Map<string, {asked: string, shown: string}>} the choices that were not on offer */
  const replaced = new Map();
  return {
    ...results,
    replaced,
    /** @param {string} name */
    id: (name) => prefix + name,
    /** @param {string} name */
    param: (name) => params.get(prefix + name),
    /**
     * The option that the address names, if it is on offer.
     * @template {string | number} T
     * @param {string} name
     * @param {T[]} options
     * @param {T} [usual]
     * @returns {T}
     */
    choice(name, options, usual = options[0]) {
      const asked = params.get(prefix + name);
      const found = options.find((option) => String(option) === asked);
      const named = NAMES[name] ?? String;
      if (asked && found === undefined)
        replaced.set(name, { asked: named(asked), shown: named(String(usual ?? "")) || "—" });
      return found ?? usual;
    },
    /** @param {import("./address.js").Changes} changes */
    go: (changes) => go(own(changes)),
    /** @param {import("./address.js").Changes} changes */
    remember: (changes) => remember(own(changes)),
    /** Draws the page again, because the server has something new for it. */
    refresh: () => dispatchEvent(new Event("outdated")),
    /** @param {string} chart the address names the version, so it shows the same figures whatever comes later */
    lasting: (chart) => new URL(changed({ version: results.version || null, chart, lang: null }), location.href).href,
  };
}

/**
 * A column's values, each once, in their order.
 * @param {Row[]} rows
 * @param {string} column
 */
export const distinct = (rows, column) => [...new Set(rows.map((row) => row[column]))];

/**
 * What a version's tables can be asked for.
 * @param {Results} view
 */
export async function outline(view) {
  // One cell of each year. The same from `indicators` would have the server read every region.
  const [contents, country] = await Promise.all([
    view.contents(),
    view.table("population", { region: "total", sex: "female", age: 0 }),
  ]);
  const main = country.filter((row) => row.scenario === "main");
  /** @type {number[]} */
  const years = distinct(main, "year");
  const ends = [years[0], years[years.length - 1]];
  const all = await view.table("indicators", { scenario: "main", region: "total", year: ends });
  return {
    ...contents,
    years,
    /** @type {number} the last year that is not a projection */
    present: main.findLast((row) => row.status !== "projection")?.year ?? years[0],
    /** @type {string[]} */
    scenarios: distinct(country, "scenario"),
    /** @type {string[]} */
    regions: ["total", ...contents.places.map((place) => place.name)],
    /** @type {string[]} */
    indicators: distinct([{ indicator: "population" }, ...all], "indicator"),
  };
}

/** @param {string} indicator */
export function digitsOf(indicator) {
  if (/^(population|births$|deaths$|net_international$)/.test(indicator)) return 0;
  // A series that the study derives counts people or households.
  if (term("indicator", indicator) === indicator) return 0;
  return indicator === "tfr" || indicator === "growth_rate" ? 2 : 1;
}
