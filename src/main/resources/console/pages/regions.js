// All regions ranked, and two of them side by side.
import { ranking } from "../charts/bars.js";
import { figure } from "../charts/figure.js";
import { lines } from "../charts/lines.js";
import { inPercent, pyramid, shapeOf, widest } from "../charts/pyramid.js";
import { PALETTE } from "../charts/theme.js";
import { el } from "../lib/dom.js";
import { indicatorName, regionName, t, term } from "../lib/language.js";
import { empty, grid, picker, toolbar } from "../lib/parts.js";
import { digitsOf, outline } from "../lib/view.js";

/** @param {import("../lib/view.js").View} view */
export async function regions(view) {
  const all = await outline(view);
  const places = all.regions.filter((region) => region !== "total");
  if (places.length < 2) return [empty(t("noRegions"))];
  const indicator = view.choice("indicator", all.indicators);
  const year = view.choice("year", all.years, all.years.at(-1));
  const since = all.present < year ? all.present : all.years[0];
  const pair = [view.choice("left", all.regions, places[0]), view.choice("right", all.regions, places[1])];
  const [values, stocks, paths, people] = await Promise.all([
    view.table("indicators", { scenario: "main", indicator, year }),
    view.table("indicators", { scenario: "main", indicator: "population", year: [since, year] }),
    view.table("indicators", { scenario: "main", indicator, region: pair }),
    view.table("population", { scenario: "main", year, region: pair }),
  ]);
  const name = indicatorName(indicator);
  const digits = digitsOf(indicator);

  const levels = values
    .filter((row) => row.region !== "total" && row.value != null)
    .map((row) => ({ name: row.region, value: row.value }));
  const start = new Map(stocks.filter((row) => row.year === since).map((row) => [row.region, row.value]));
  const growth = stocks
    .filter((row) => row.year === year && row.region !== "total" && row.value != null && start.get(row.region))
    .map((row) => ({ name: row.region, value: 100 * (row.value / start.get(row.region) - 1) }));
  const grown = t("growthBetween", { from: since, to: year });
  const detail = term("status", values[0]?.status ?? "");

  /** @type {(rows: import("../lib/view.js").Row[], region: string) => import("../lib/view.js").Row[]} */
  const of = (rows, region) => rows.filter((row) => row.region === region);
  const shapes = pair.map((region) => inPercent(shapeOf(of(people, region), 5)));
  const pyramids = pair.map((region, i) => {
    const heading = {
      id: `ages-${i + 1}`,
      title: `${regionName(region)}, ${year}`,
      detail: t("percentOfRegion"),
      tall: true,
    };
    if (!of(people, region).length) return empty(t("noAges"));
    return figure(view, heading, pyramid(shapes[i], { limit: widest(shapes), digits: 2 }));
  });
  const series = pair.map((region, i) => ({ label: regionName(region), colour: PALETTE[i], rows: of(paths, region) }));

  return [
    toolbar(picker(view, "indicator", all.indicators, indicator, indicatorName), picker(view, "year", all.years, year)),
    grid(
      figure(view, { id: "ranking", title: `${name}, ${year}`, detail }, ranking(name, levels, digits)),
      since < year && figure(view, { id: "growth", title: grown, detail: t("percent") }, ranking(grown, growth, 1)),
    ),
    el("h2", { class: "part" }, t("sideBySide")),
    toolbar(
      picker(view, "left", all.regions, pair[0], regionName),
      picker(view, "right", all.regions, pair[1], regionName),
    ),
    grid(pyramids),
    figure(view, { id: "pair", title: name }, lines(series, digits)),
  ];
}
