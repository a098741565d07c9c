// The regions of one level on a map and ranked, and two of them side by side.
import { ranking } from "../charts/bars.js";
import { figure } from "../charts/figure.js";
import { lines } from "../charts/lines.js";
import { choropleth } from "../charts/map.js";
import { inPercent, pyramid, shapeOf, widest } from "../charts/pyramid.js";
import { PALETTE } from "../charts/theme.js";
import { el } from "../lib/dom.js";
import { indicatorName, regionName, t, term } from "../lib/language.js";
import { late } from "../lib/late.js";
import { empty, grid, picker, toolbar, yearSlider } from "../lib/parts.js";
import { digitsOf, distinct, outline } from "../lib/view.js";

/** @typedef {import("../lib/view.js").Row} Row */
/** @typedef {import("../lib/view.js").Place} Place */

/** @param {number} level */
const levelName = (level) => t(level < 0 ? "level.areas" : level ? "level.groups" : "level.regions", { n: level });

/**
 * Each place's outline. One that the map lacks is drawn as the places within it.
 * @param {import("../lib/view.js").View} view
 * @param {Place[]} places
 */
async function outlinesOf(view, places) {
  const given = new Map((await view.outlines()).map((one) => [one.region, one.outline]));
  const all = new Map(given);
  for (const { name, parent } of places.toSorted((a, b) => a.level - b.level)) {
    if (parent && !given.has(parent)) all.set(parent, (all.get(parent) ?? "") + (all.get(name) ?? ""));
  }
  return all;
}

/** Servers refuse a long address. */
const LONGEST_FILTER = 2000;

/**
 * An indicator's rows for one level in one year. Each year is asked for alone, so that none is fetched twice.
 * @param {import("../lib/view.js").View} view
 * @param {string[]} peers
 * @returns {(indicator: string, year: number) => Promise<Row[]>}
 */
function levelTable(view, peers) {
  const inLevel = new Set(peers);
  const short = peers.reduce((sum, name) => sum + `&region=${encodeURIComponent(name)}`.length, 0) < LONGEST_FILTER;
  return async (indicator, year) => {
    const rows = await view.table("indicators", { scenario: "main", indicator, year, ...(short && { region: peers }) });
    return rows.filter((row) => inLevel.has(row.region) && row.value != null);
  };
}

/** @param {import("../lib/view.js").View} view */
export async function regions(view) {
  const all = await outline(view);
  if (all.places.length < 2) return [empty(t("noRegions"))];
  const indicator = view.choice("indicator", all.indicators);
  const levels = distinct(all.places, "level").sort((a, b) => b - a);
  const level = view.choice(
    "level",
    levels,
    all.places.find((place) => place.name === view.param("region"))?.level ?? 0,
  );
  const peers = all.places.filter((place) => place.level === level).map((place) => place.name);
  // Addresses that were copied from release 0.1.0 call the region "left".
  const left = view.choice("region", all.regions, all.regions.find((name) => name === view.param("left")) ?? peers[0]);
  const pair = [left, view.choice("right", all.regions, peers.find((name) => name !== left) ?? "total")];
  // Regions may be published for fewer years than their total, and some indicators lack the first year.
  const named = [...new Set([...pair, peers[0]])];
  const paths = await view.table("indicators", { scenario: "main", indicator, region: named });
  const sample = paths.filter((row) => row.region === peers[0]);
  /** @type {number[]} */
  const years = sample.length ? distinct(sample, "year") : all.years;
  const last = years[years.length - 1];
  const year = view.choice("year", years, last);
  const since = all.present < year ? all.present : all.years[0];
  const ofLevel = levelTable(view, peers);
  const [values, before, after, people] = await Promise.all([
    ofLevel(indicator, year),
    ofLevel("population", since),
    ofLevel("population", year),
    view.table("population", { scenario: "main", year, region: pair }),
  ]);
  const name = indicatorName(indicator);
  const digits = digitsOf(indicator);

  const ranked = values.map(({ region, value, status }) => ({ name: region, value, status }));
  const start = new Map(before.map((row) => [row.region, row.value]));
  const growth = after
    .filter((row) => start.get(row.region))
    .map((row) => ({ name: row.region, value: 100 * (row.value / start.get(row.region) - 1), status: row.status }));
  const grown = t("growthBetween", { from: since, to: year });
  const detail = distinct(ranked, "status")
    .map((status) => term("status", status))
    .join(" / ");
  const title = `${name}, ${year}`;

  async function map() {
    const ends = [years[0], last].map((end) => ofLevel(indicator, end));
    const [outlines, ...rows] = await Promise.all([outlinesOf(view, all.places), ...ends]);
    const byName = new Map(ranked.map((one) => [one.name, one]));
    const areas = peers.map((name) => ({
      name,
      value: null,
      status: "",
      ...byName.get(name),
      outline: outlines.get(name) ?? "",
    }));
    if (!areas.some((area) => area.outline)) return null;
    const range = rows.flat().map((row) => row.value);
    return figure(view, { id: "map", title, detail, tall: true }, choropleth(name, areas, range, digits));
  }
  // Thousands of outlines are slow to fetch and to draw, and only a link to the map itself must wait for them.
  const drawn = all.map && (await (view.param("chart") === "map" ? map() : late(map())));
  const { slider, node: yearPicker } = yearSlider(view, years, year);
  slider.addEventListener("change", () => view.go({ year: years[slider.valueAsNumber] }));

  /** @type {(rows: import("../lib/view.js").Row[], region: string) => import("../lib/view.js").Row[]} */
  const of = (rows, region) => rows.filter((row) => row.region === region);
  const counted = pair.map((region) => shapeOf(of(people, region), 5));
  // Where ages are withheld, those that are shown do not add up to the region.
  const wholes = counted.some((shape) => shape.partial)
    ? await view.table("indicators", { scenario: "main", indicator: "population", year, region: pair })
    : [];
  const totals = counted.map((shape, i) => (shape.partial ? of(wholes, pair[i])[0]?.value : shape.total));
  const shapes = counted.map((shape, i) => inPercent(shape, totals[i] ?? Infinity));
  const pyramids = pair.map((region, i) => {
    const heading = {
      id: `ages-${i + 1}`,
      title: t("pyramidIn", { year }),
      region,
      detail: t("percentOfRegion"),
      tall: true,
    };
    if (!of(people, region).length) return empty(t("noAges"));
    if (totals[i] == null) return empty(`${regionName(region)}: ${t("withheld")}`);
    return figure(view, heading, pyramid(shapes[i], { limit: widest(shapes), digits: 2 }));
  });
  const series = pair.map((region, i) => ({ label: regionName(region), colour: PALETTE[i], rows: of(paths, region) }));

  return [
    toolbar(
      picker(view, "indicator", all.indicators, indicator, indicatorName),
      picker(view, "level", levels, level, levelName),
      yearPicker,
    ),
    drawn,
    grid(
      figure(view, { id: "ranking", title, detail }, ranking(name, ranked, digits, peers.length)),
      since < year &&
        figure(view, { id: "growth", title: grown, detail: t("percent") }, ranking(grown, growth, 1, peers.length)),
    ),
    el("h2", { class: "part" }, t("sideBySide")),
    toolbar(
      picker(view, "region", all.regions, pair[0], regionName),
      picker(view, "right", all.regions, pair[1], regionName),
    ),
    grid(pyramids),
    figure(view, { id: "pair", title: name }, lines(series, digits)),
  ];
}
