// Two versions compared: how far a figure moved, and why.
import { waterfall } from "../charts/bars.js";
import { figure } from "../charts/figure.js";
import { lines } from "../charts/lines.js";
import { COLOURS } from "../charts/theme.js";
import { get, studyPath } from "../lib/api.js";
import { keyName, valueName } from "../lib/changes.js";
import { el } from "../lib/dom.js";
import { indicatorName, number, regionName, scenarioName, signed, t, term } from "../lib/language.js";
import { late } from "../lib/late.js";
import { card, empty, grid, picker, tiles, toolbar } from "../lib/parts.js";
import { dataTable, figures } from "../lib/table.js";
import { digitsOf, outline } from "../lib/view.js";

/** @typedef {import("../lib/view.js").Row} Row */
/** @typedef {import("../lib/view.js").View} View */

/** @param {Row} cause */
const changesOf = ({ settings, changed }) =>
  (settings.length
    ? settings.map(
        (/** @type {Row} */ one) =>
          `${keyName(one.key)}: ${valueName(one.before ?? "—")} → ${valueName(one.after ?? "—")}`,
      )
    : changed
  ).join("; ");

/**
 * Rounds by largest remainders, so that the parts add up to their rounded total.
 * @param {number[]} parts
 * @param {number} total
 * @param {number} digits
 */
function roundedParts(parts, total, digits) {
  const unit = 10 ** digits;
  const whole = parts.map((part) => Math.floor(part * unit));
  const lacking = Math.sign(total) * Math.round(Math.abs(total) * unit) - whole.reduce((sum, part) => sum + part, 0);
  const order = [...parts.keys()].sort((a, b) => parts[b] * unit - whole[b] - (parts[a] * unit - whole[a]));
  for (const i of order.slice(0, Math.max(0, lacking))) whole[i]++;
  return whole.map((part) => part / unit);
}

/** @param {Row} cause a source keeps its own name */
const causeName = (cause) => (cause.type === "source" ? cause.cause : term("section", cause.cause));

/**
 * @param {View} view
 * @param {Row} diff as the route answers
 */
function explanation(view, diff) {
  /** @type {Row[]} */
  const causes = diff.causes;
  const digits = causes.every((cause) => Math.abs(cause.persons) < 100) ? 2 : 0;
  const { year, sex, age } = diff.figure;
  const who = [sex && t(`sex.${sex}`), age && `${t("age")} ${age}`].filter(Boolean);
  const persons = roundedParts(
    causes.map((cause) => cause.persons),
    diff.change,
    digits,
  );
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
  const parts = causes.map((cause, i) => roundedParts([cause.estimates, cause.projection], persons[i], digits));
  const steps = causes.flatMap((cause, i) =>
    ["estimates", "projection"]
      .map((part, j) => ({ label: [causeName(cause), t(`through.${part}`)], value: parts[i][j] }))
      .filter((step) => step.value),
  );
  const data = {
    columns: [
      { label: t("cause") },
      { label: t("whatChanged") },
      ...["through.estimates", "through.projection", "persons"].map((key) => figures(t(key), digits)),
    ],
    rows: causes.map((cause, i) => [causeName(cause), changesOf(cause), ...parts[i], persons[i]]),
  };
  const title =
    diff.figure.indicator === "population"
      ? t("whyChanged", { year })
      : t("whyFigureChanged", { year, name: indicatorName(diff.figure.indicator) });
  // The server's sentence names settings as a study file does, and the table has them in the reader's words.
  const sentence = causes.every((cause) => cause.type !== "section") && el("p", { class: "lead" }, diff.summary);
  const heading = {
    id: "causes",
    title: [title, ...who].join(" · "),
    detail: t("causesDetail"),
    region: diff.figure.region,
    scenario: diff.figure.scenario,
  };
  return [
    summary,
    steps.length > 0 && figure(view, heading, { ...waterfall(steps, digits), data }),
    card(t("whatChanged"), sentence, dataTable(t("whatChanged"), data)),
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
  const counts = all.indicators.filter((name) => digitsOf(name) === 0);
  const indicator = view.choice("indicator", counts);
  const ofPeople = indicator === "population";
  const wanted = { region, scenario, indicator: ["population", "births", "deaths", indicator] };
  const [before, after] = await Promise.all([view.table("indicators", wanted, from), view.table("indicators", wanted)]);
  const years = all.years.filter((year) =>
    [before, after].every((rows) => rows.some((row) => row.indicator === indicator && row.year === year)),
  );
  const year = view.choice("year", years, years.at(-1));
  const sexes = ofPeople ? ["", "female", "male"] : [""];
  const sex = view.choice("sex", sexes);
  const bands = ofPeople ? ["", "0-14", "15-64", "65+", view.param("age") ?? ""] : [""];
  const age = view.choice("age", bands);
  const asked = get(
    `${studyPath(view.study)}/diff`,
    { from, to: view.version, year, region, scenario, indicator, sex, age },
    true,
  );
  const causes = await late(asked.then((diff) => explanation(view, diff)));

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
    return figure(view, { id: indicator, title: indicatorName(indicator), region, scenario }, lines(series, 0));
  }

  return [
    toolbar(
      picker(view, "from", others.toReversed(), from, (n) => t("versionN", { n })),
      picker(view, "indicator", counts, indicator, indicatorName),
      picker(view, "year", years, year),
      picker(view, "region", all.regions, region, regionName),
      picker(view, "sex", sexes, sex, (code) => t(`sex.${code || "both"}`)),
      picker(view, "age", [...new Set(bands)], age, (band) => band || t("allAges")),
      picker(view, "scenario", all.scenarios, scenario, scenarioName),
    ),
    causes,
    chart(/^(births|deaths)$/.test(indicator) ? "population" : indicator),
    grid(chart("births"), chart("deaths")),
  ];
}
