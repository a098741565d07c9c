// The pyramid, with a slider through the years.
import { figure } from "../charts/figure.js";
import { pyramid, shapeOf, widest } from "../charts/pyramid.js";
import { paint } from "../charts/theme.js";
import { el, refill } from "../lib/dom.js";
import { number, regionName, scenarioName, t, term } from "../lib/language.js";
import { empty, picker, toolbar, yearSlider } from "../lib/parts.js";
import { distinct, outline } from "../lib/view.js";
import { ageRange } from "./age-range.js";

/** @param {import("../lib/view.js").View} view */
export async function ages(view) {
  const { regions, scenarios, present, indicators, tables } = await outline(view);
  const region = view.choice("region", regions);
  const scenario = view.choice("scenario", scenarios, "main");
  const rows = await view.table("population", { region, scenario });
  const pickers = [
    picker(view, "region", regions, region, regionName),
    picker(view, "scenario", scenarios, scenario, scenarioName),
  ];
  if (!rows.length) return [toolbar(pickers), empty(t("noAges"))];

  const widths = rows.some((row) => row.age % 5) ? [1, 5] : [5];
  const width = view.choice("groups", widths);
  const years = distinct(rows, "year");
  const byYear = years.map((year) => rows.filter((row) => row.year === year));
  const shapes = byYear.map((own) => shapeOf(own, width));
  const limit = widest(shapes);
  const { slider, node: yearPicker } = yearSlider(
    view,
    years,
    view.choice("year", years, years.includes(present) ? present : years[0]),
  );
  const holder = el("div");

  /** @param {number} index */
  function chart(index) {
    const status = term("status", byYear[index][0].status);
    const heading = {
      id: "pyramid",
      title: t("pyramidIn", { year: years[index] }),
      region,
      scenario,
      detail: [!shapes[index].partial && t("people", { count: number(shapes[index].total) }), status]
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
    refill(holder, chart(slider.valueAsNumber));
    paint();
  });
  slider.addEventListener("change", () => view.go({ year: years[slider.valueAsNumber] }));
  holder.append(chart(slider.valueAsNumber));
  return [
    toolbar(
      pickers,
      picker(view, "groups", widths, width, (size) => t(`groups.${size}`)),
      yearPicker,
    ),
    holder,
    ...(await ageRange(view, { region, scenario, byYear, indicators, tables })),
  ];
}
