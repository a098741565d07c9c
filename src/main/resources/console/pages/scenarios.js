// The central projection beside the study's other scenarios.
import { figure } from "../charts/figure.js";
import { lines } from "../charts/lines.js";
import { PALETTE } from "../charts/theme.js";
import { indicatorName, number, regionName, scenarioName, signed, t, term } from "../lib/language.js";
import { empty, picker, tiles, toolbar } from "../lib/parts.js";
import { digitsOf, outline } from "../lib/view.js";

/** @param {import("../lib/view.js").View} view */
export async function scenarios(view) {
  const all = await outline(view);
  if (all.scenarios.length < 2) return [empty(t("noScenarios"))];
  const region = view.choice("region", all.regions);
  const indicator = view.choice("indicator", all.indicators);
  const rows = await view.table("indicators", { region, indicator });
  const digits = digitsOf(indicator);
  const series = all.scenarios.map((scenario, i) => ({
    label: scenarioName(scenario),
    colour: PALETTE[i % PALETTE.length],
    rows: rows.filter((row) => row.scenario === scenario),
  }));
  const central = rows.findLast((row) => row.scenario === "main");
  const ends = rows
    .filter((row) => row.year === central?.year && row.value != null)
    .map((row) => ({
      label: `${scenarioName(row.scenario)}, ${row.year}`,
      value: number(row.value, digits),
      detail:
        row === central || central?.value == null
          ? term("status", row.status)
          : t("againstMain", { change: signed(row.value - central.value, digits) }),
    }));
  const heading = { id: "scenarios", title: indicatorName(indicator), region, tall: true };
  return [
    toolbar(
      picker(view, "region", all.regions, region, regionName),
      picker(view, "indicator", all.indicators, indicator, indicatorName),
    ),
    tiles(ends),
    figure(view, heading, lines(series, digits)),
  ];
}
