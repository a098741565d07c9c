// The pyramid, with a slider through the years.
import { figure } from "../charts/figure.js";
import { pyramid, shapeOf, widest } from "../charts/pyramid.js";
import { paint } from "../charts/theme.js";
import { el, refill } from "../lib/dom.js";
import { dayName, number, regionName, scenarioName, t, term } from "../lib/language.js";
import { late } from "../lib/late.js";
import { empty, MOST_LISTED, note, picker, toolbar, yearSlider } from "../lib/parts.js";
import { distinct, outline } from "../lib/view.js";
import { ageRange } from "./age-range.js";

/** @typedef {import("../lib/view.js").Row} Row */

/** @param {Row[]} rows */
const yearByYear = (rows) => distinct(rows, "year").map((year) => rows.filter((row) => row.year === year));

/**
 * The range of ages of one region among very many. It takes every year's ages, so it waits to be asked for.
 * @param {import("../lib/view.js").View} view
 * @param {{region: string, scenario: string, indicators: string[], tables: string[]}} shown
 */
async function rangeOnRequest(view, shown) {
  const { region, scenario } = shown;
  if (view.param("youngest")) {
    const rows = view.table("population", { region, scenario });
    return [await late(rows.then((all) => ageRange(view, { ...shown, byYear: yearByYear(all) })))];
  }
  const click = () => view.go({ youngest: 0 });
  return [
    el("h2", { class: "part" }, t("ageRange")),
    toolbar(el("button", { id: view.id("show-range"), type: "button", click }, t("showRange")), note(t("rangeIsSlow"))),
  ];
}

/** @param {import("../lib/view.js").View} view */
export async function ages(view) {
  const all = await outline(view);
  const { regions, scenarios, present, indicators, tables, referenceDay } = all;
  const region = view.choice("region", regions);
  const scenario = view.choice("scenario", scenarios, "main");
  // The server keeps a year's ages of all the regions together, so for one of very many it is asked for two years only.
  const sparing =
    view.version > 0 &&
    regions.length > MOST_LISTED &&
    all.places.some((place) => place.name === region && !place.level);
  const some = sparing && { year: [all.years[0], view.choice("year", all.years, present)] };
  const rows = await view.table("population", { region, scenario, ...some });
  const pickers = [
    picker(view, "region", regions, region, regionName),
    picker(view, "scenario", scenarios, scenario, scenarioName),
  ];
  if (!rows.length) return [toolbar(pickers), empty(t("noAges"))];

  const widths = rows.some((row) => row.age % 5) ? [1, 5] : [5];
  const width = view.choice("groups", widths);
  const years = distinct(rows, "year");
  const byYear = yearByYear(rows);
  const shapes = byYear.map((own) => shapeOf(own, width));
  const limit = widest(shapes);
  const year = view.choice("year", years, years.includes(present) ? present : years[0]);
  const offered = sparing ? all.years : years;
  const { slider, node: yearPicker } = yearSlider(view, offered, year);
  const holder = el("div");

  /** @param {number} index */
  function chart(index) {
    const status = term("status", byYear[index][0].status);
    const heading = {
      id: "pyramid",
      title: t("pyramidIn", { year: years[index] }),
      region,
      scenario,
      detail: [
        t("onDay", { day: dayName(referenceDay) }),
        !shapes[index].partial && t("people", { count: number(shapes[index].total) }),
        status,
      ]
        .filter(Boolean)
        .join(" · "),
      tall: true,
    };
    return figure(
      view,
      heading,
      pyramid(shapes[index], { limit, outline: { label: String(years[0]), shape: shapes[0] } }),
    );
  }

  slider.addEventListener("input", () => {
    if (sparing) return;
    refill(holder, chart(slider.valueAsNumber));
    paint();
  });
  slider.addEventListener("change", () => view.go({ year: offered[slider.valueAsNumber] }));
  holder.append(chart(years.indexOf(year)));
  const shown = { region, scenario, indicators, tables };
  return [
    toolbar(
      pickers,
      picker(view, "groups", widths, width, (size) => t(`groups.${size}`)),
      yearPicker,
    ),
    holder,
    ...(await (sparing ? rangeOnRequest(view, shown) : ageRange(view, { ...shown, byYear }))),
  ];
}
