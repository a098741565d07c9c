// Two versions compared: how far a figure moved, and why.
import { waterfall } from "../charts/bars.js";
import { figure } from "../charts/figure.js";
import { lines } from "../charts/lines.js";
import { COLOURS } from "../charts/theme.js";
import { get, studyPath } from "../lib/api.js";
import { el } from "../lib/dom.js";
import { currentLanguage, indicatorName, number, regionName, scenarioName, signed, t } from "../lib/language.js";
import { card, empty, failure, grid, picker, tiles, toolbar } from "../lib/parts.js";
import { dataTable, figures } from "../lib/table.js";
import { outline } from "../lib/view.js";

/** @typedef {import("../lib/view.js").Row} Row */
/** @typedef {import("../lib/view.js").View} View */

/**
 * @param {View} view
 * @param {Row} diff as the route answers
 */
function explanation(view, diff) {
  /** @type {Row[]} */
  const causes = diff.causes;
  const digits = causes.every((cause) => Math.abs(cause.persons) < 100) ? 2 : 0;
  const { year } = diff.figure;
  const summary = tiles([
    { label: `${t("versionN", { n: diff.from })}, ${year}`, value: number(diff.before) },
    { label: `${t("versionN", { n: diff.to })}, ${year}`, value: number(diff.after) },
    {
      label: t("totalChange"),
      value: signed(diff.change, digits),
      detail: diff.before ? `${signed((100 * diff.change) / diff.before, 2)} %` : undefined,
    },
  ]);
  if (!causes.length) return [summary, empty(t("noCauses"))];
  const steps = causes.flatMap((cause) =>
    ["estimates", "projection"]
      .filter((part) => Math.abs(cause[part]) >= 0.005)
      .map((part) => ({ label: [cause.cause, t(`through.${part}`)], value: cause[part] })),
  );
  const data = {
    columns: [
      { label: t("cause") },
      { label: t("whatChanged") },
      ...["through.estimates", "through.projection", "persons"].map((key) => figures(t(key), digits)),
    ],
    rows: causes.map((cause) => [
      cause.cause,
      cause.changed.join("; "),
      cause.estimates,
      cause.projection,
      cause.persons,
    ]),
  };
  const heading = { id: "causes", title: t("whyChanged", { year }), detail: t("causesDetail") };
  return [
    summary,
    figure(view, heading, { ...waterfall(steps, digits), data }),
    // The server's sentence has English separators, which in Spanish would read as decimals.
    card(
      t("whatChanged"),
      currentLanguage() === "en" && el("p", { class: "lead" }, diff.summary),
      dataTable(t("whatChanged"), data),
    ),
  ];
}

/** @param {View} view */
export async function compare(view) {
  const others = view.versions.map((version) => version.number).filter((n) => n !== view.version);
  if (!others.length) return [empty(t("oneVersion"))];
  const from = view.choice("from", others, others.findLast((n) => n < view.version) ?? others[0]);
  const all = await outline(view);
  const region = view.choice("region", all.regions);
  const scenario = view.choice("scenario", all.scenarios, "main");
  const wanted = { region, scenario, indicator: ["population", "births", "deaths"] };
  const [before, after] = await Promise.all([view.table("indicators", wanted, from), view.table("indicators", wanted)]);
  const years = all.years.filter((year) => before.some((row) => row.indicator === "population" && row.year === year));
  const year = view.choice("year", years, years.at(-1));
  const sexes = ["", "female", "male"];
  const sex = view.choice("sex", sexes);
  const bands = ["", "0-14", "15-64", "65+"];
  const age = view.param("age") ?? "";
  const causes = await get(
    `${studyPath(view.study)}/diff`,
    { from, to: view.version, year, region, scenario, sex, age },
    true,
  ).then((diff) => explanation(view, diff), failure);

  /** @param {string} indicator */
  function chart(indicator) {
    const series = [
      { n: view.version, colour: COLOURS.main, rows: after },
      { n: from, colour: COLOURS.second, rows: before },
    ].map(({ n, colour, rows }) => ({
      label: t("versionN", { n }),
      colour,
      rows: rows.filter((row) => row.indicator === indicator),
    }));
    return figure(
      view,
      { id: indicator, title: indicatorName(indicator), detail: regionName(region) },
      lines(series, 0),
    );
  }

  return [
    toolbar(
      picker(view, "from", others.toReversed(), from, (n) => t("versionN", { n })),
      picker(view, "year", years, year),
      picker(view, "region", all.regions, region, regionName),
      picker(view, "sex", sexes, sex, (code) => t(`sex.${code || "both"}`)),
      picker(view, "age", [...new Set([...bands, age])], age, (band) => band || t("allAges")),
      picker(view, "scenario", all.scenarios, scenario, scenarioName),
    ),
    ...[causes].flat(),
    chart("population"),
    grid(chart("births"), chart("deaths")),
  ];
}
