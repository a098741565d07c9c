// What the counts are thought to miss, and the evidence for it.
import { columns } from "../charts/bars.js";
import { figure } from "../charts/figure.js";
import { COLOURS, PALETTE } from "../charts/theme.js";
import { figureOf, indicatorName, monthName, periodName, regionName, t, term } from "../lib/language.js";
import { card, empty, grid, messages, note, notice, picker, toolbar } from "../lib/parts.js";
import { dataTable, figures } from "../lib/table.js";
import { distinct, outline } from "../lib/view.js";

/** @typedef {import("../lib/view.js").Row} Row */
/** @typedef {import("../lib/view.js").View} View */

const PARTS = { late: COLOURS.second, omitted: COLOURS.third, modelled: "#c9d0d8" };
const ORIGINS = { registered: COLOURS.main, shared: "#8fb3d9", untold: "#7a5ba6" };
const MONTHS_SHOWN = 48;

/**
 * @param {string} axis
 * @param {Row[]} rows of `components` or `monthly`
 * @param {(row: Row) => string} label
 * @param {Row[]} provenance of the same region and component. A version made by engine 1 has none
 */
function stacked(axis, rows, label, provenance) {
  /** @param {Row} row */
  const counted = (row) =>
    provenance.find((one) => one.year === row.year)?.[row.month ? "counted_by_month" : "counted"];
  /** @param {Row} row */
  function origin(row) {
    if (row.region === "total" && !row.month) return "registered";
    const share = counted(row);
    return share == null ? "untold" : share < 0.5 ? "shared" : "registered";
  }
  const reported = Object.entries(ORIGINS)
    .filter(([part]) => rows.some((row) => row.registered && origin(row) === part))
    .map(([part, colour]) => ({
      label: t(`part.${part}`),
      colour,
      values: rows.map((row) => (origin(row) === part ? row.registered : null)),
    }));
  const layers = [
    ...reported,
    ...Object.entries(PARTS).map(([part, colour]) => ({
      label: t(`part.${part}`),
      colour,
      values: rows.map((row) => row[part]),
    })),
  ];
  const plot = columns(axis, rows.map(label), layers);
  plot.data.columns.push(figures(t("total")), figures(t("countedHere")), { label: t("status") });
  for (const [i, row] of rows.entries()) {
    const share = counted(row);
    plot.data.rows[i].push(
      row.estimate,
      row.registered && share != null ? 100 * share : null,
      term("status", row.status),
    );
  }
  return {
    ...plot,
    caveat: rows.some((row) => row.registered && origin(row) === "shared") ? t("sharedDetail") : undefined,
  };
}

/**
 * One layer for each group of rows of `calibration`, over their periods.
 * @param {Row[]} rows
 * @param {(row: Row) => string} groupOf
 */
function byPeriod(rows, groupOf) {
  const given = distinct(rows, "period").sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  // A year that is missing keeps its place, or the line would run across it.
  const periods = given.every((period) => /^\d{4}$/.test(period))
    ? Array.from({ length: given[given.length - 1] - given[0] + 1 }, (_, i) => String(Number(given[0]) + i))
    : given;
  const layers = [...new Set(rows.map(groupOf))].map((label, i) => ({
    label,
    colour: PALETTE[i % PALETTE.length],
    line: true,
    values: periods.map((period) => rows.find((row) => row.period === period && groupOf(row) === label)?.value ?? null),
  }));
  return { periods, layers };
}

/**
 * @param {View} view
 * @param {Row[]} estimates
 */
function delays(view, estimates) {
  const rows = estimates.filter((row) => row.quantity === "share_registered");
  if (!rows.length) return null;
  const percent = rows.map((row) => ({ ...row, period: row.period.replace("delay ", ""), value: 100 * row.value }));
  const { periods, layers } = byPeriod(percent, (row) => `${row.source} · ${term("kind", row.component)}`);
  return figure(
    view,
    { id: "delays", title: t("delays"), detail: t("delaysDetail") },
    columns(t("monthsLater"), periods, layers, 1),
  );
}

/**
 * @param {View} view
 * @param {Row[]} estimates
 */
function airport(view, estimates) {
  const rows = estimates.filter((row) => row.method === "crossings" && row.quantity.startsWith("net_"));
  if (!rows.length) return null;
  const { periods, layers } = byPeriod(rows, (row) => `${row.source} · ${term("quantity", row.quantity)}`);
  const detail = t(rows.some((row) => row.quantity === "net_migrants") ? "airportDetail" : "airportNotApplied");
  return figure(view, { id: "airport", title: t("airport"), detail }, columns(t("year"), periods, layers));
}

/**
 * @param {string} column
 * @param {string} code which may end in a sex, as in `logit_slope_female`
 */
function codeName(column, code) {
  const [, stem, sex] = /^(.*?)(?:_(female|male))?$/s.exec(code.replace(/_(female|male)(_.+)/, "$2_$1")) ?? [];
  // Most methods are named as the study names them.
  const named = [column, "edit.choice", "edit.key"].map((family) => term(family, stem)).find((name) => name !== stem);
  return [named ?? stem, sex && t(`sex.${sex}`)].filter(Boolean).join(" · ");
}

/** @param {Row[]} estimates */
function everything(estimates) {
  const texts = ["source", "component", "method", "quantity", "period"];
  const values = ["value", "low", "high"];
  return dataTable(t("allEstimates"), {
    columns: [
      ...texts.map((name) => ({ label: t(name) })),
      ...values.map((name) => ({ label: t(`estimate.${name}`), format: figureOf })),
      { label: t("applied") },
    ],
    rows: estimates.map((row) => [
      row.source === "base" ? t("section.base") : row.source,
      ...["component", "method", "quantity"].map((name) => codeName(name, row[name])),
      periodName(row.period).replace(/delay|latest/, (word) => t(word)),
      ...values.map((name) => row[name]),
      term("answer", String(row.applied)),
    ]),
  });
}

/** @param {Row[]} rows by year. One that is missing keeps its place, so that the gap shows */
const withGaps = (rows) =>
  Array.from({ length: rows[rows.length - 1].year - rows[0].year + 1 }, (_, i) => rows[0].year + i).map(
    (year) => rows.find((row) => row.year === year) ?? { year, status: "" },
  );

/** @param {View} view */
export async function calibration(view) {
  const { regions } = await outline(view);
  const region = view.choice("region", regions);
  const components = ["births", "deaths", "net_international"];
  const component = view.choice("component", components);
  const [years, months, estimates, provenance] = await Promise.all([
    view.table("components", { region, component }),
    view.table("monthly", { region, component }),
    view.table("calibration"),
    view.table("provenance", { region, component }),
  ]);
  /** @param {Row[]} rows */
  const observed = (rows) => rows.filter((row) => row.status !== "projection");
  const name = indicatorName(component);
  const recent = observed(months).slice(-MONTHS_SHOWN);
  const own = estimates.filter(
    (row) => component === (row.component.endsWith("migrants") ? "net_international" : row.component),
  );
  const delayed = delays(view, own);
  const balance = airport(view, estimates);
  const warnings = view.warnings.map((warning) => warning.message);
  return [
    toolbar(
      picker(view, "component", components, component, indicatorName),
      picker(view, "region", regions, region, regionName),
    ),
    observed(years).length
      ? grid(
          figure(
            view,
            { id: "yearly", title: t("byYear", { name }), region },
            stacked(t("year"), withGaps(observed(years)), (row) => String(row.year), provenance),
          ),
          recent.length > 0 &&
            figure(
              view,
              { id: "monthly", title: t("byMonth", { name }), region },
              stacked(t("month"), recent, (row) => monthName(row.year, row.month), provenance),
            ),
        )
      : empty(t("notObserved")),
    (delayed || balance) && grid(delayed, balance),
    !delayed && note(t("noDelays")),
    card(t("warnings"), warnings.length ? notice("warn", messages(warnings)) : note(t("noWarnings"))),
    estimates.length > 0 && card(t("allEstimates"), everything(estimates)),
  ];
}
