// The people of any range of ages, through the years.
import { figure } from "../charts/figure.js";
import { lines } from "../charts/lines.js";
import { COLOURS } from "../charts/theme.js";
import { el } from "../lib/dom.js";
import { intervalsSoon, NO_INTERVALS } from "../lib/intervals.js";
import { indicatorName, t } from "../lib/language.js";
import { picker, toolbar } from "../lib/parts.js";
import { distinct } from "../lib/view.js";

/** @typedef {import("../lib/view.js").Row} Row */

/**
 * @param {import("../lib/view.js").View} view
 * @param {{region: string, scenario: string, byYear: Row[][], indicators: string[], tables: string[]}} shown
 *   `byYear` has each year's rows of `population`
 */
export async function ageRange(view, { region, scenario, byYear, indicators, tables }) {
  /** @type {number[]} */
  const starts = distinct(byYear[0], "age").sort((a, b) => a - b);
  const youngest = view.choice("youngest", starts, starts.find((age) => age >= 65) ?? starts[0]);
  // Only ages at which a group ends are offered, so no group is ever split.
  const ends = ["plus", ...starts.filter((age) => age > youngest).map((age) => String(age - 1))];
  const oldest = view.choice("oldest", ends);
  const sexes = ["", "female", "male"];
  const sex = view.choice("sex", sexes);
  const rows = byYear.map((own) => {
    const cells = own.filter(
      (row) => row.age >= youngest && (oldest === "plus" || row.age <= Number(oldest)) && (!sex || row.sex === sex),
    );
    const withheld = cells.some((row) => row.population == null);
    return {
      year: own[0].year,
      status: own[0].status,
      value: withheld ? null : cells.reduce((sum, row) => sum + row.population, 0),
    };
  });

  // Bounds do not add up over ages, so a range has them only if the study drew them for that very range.
  const band = youngest === 0 && oldest === "plus" ? "population" : `population_${youngest}_${oldest}`;
  const uncertain = tables.includes("intervals");
  const drawn = uncertain && !sex && scenario === "main" && indicators.includes(band);
  const intervals = drawn ? await intervalsSoon(view, { region, indicator: band }) : NO_INTERVALS;
  const title = [indicatorName(band), sex && t(`sex.${sex}`)].filter(Boolean).join(" · ");
  const plot = lines([{ label: t("persons"), colour: COLOURS.main, rows }], 0, intervals.rows);
  const caveats = [
    !intervals.rows.length && (intervals.missing ?? t(uncertain ? "noBoundsForRange" : "noBounds")),
    rows.some((row) => row.value == null) && t("someWithheld"),
  ];
  return [
    el("h2", { class: "part" }, t("ageRange")),
    toolbar(
      picker(view, "youngest", starts, youngest),
      picker(view, "oldest", ends, oldest, (age) => (age === "plus" ? t("andOver") : age)),
      picker(view, "sex", sexes, sex, (code) => t(`sex.${code || "both"}`)),
    ),
    figure(
      view,
      { id: "range", title, region, scenario },
      { ...plot, caveat: caveats.filter(Boolean).join(" ") || undefined },
    ),
  ];
}
