// The population by sex and age.
import { number, t } from "../lib/language.js";
import { figures } from "../lib/table.js";
import { COLOURS, labelAxis, tickLabel, valueAxis } from "./theme.js";

/** @typedef {{ages: string[], male: Side, female: Side, total: number, partial: boolean}} Shape */
/** @typedef {(number | null)[]} Side A group is null if any count in it is withheld. */

/**
 * Sums one year's rows of `population` into age groups. The highest age is open.
 * @param {import("../lib/view.js").Row[]} rows
 * @param {number} width of a group, in years
 * @returns {Shape}
 */
export function shapeOf(rows, width) {
  const count = Math.floor(Math.max(0, ...rows.map((row) => row.age)) / width) + 1;
  const ages = Array.from({ length: count }, (_, i) => {
    if (i === count - 1) return `${i * width}+`;
    return width === 1 ? String(i) : `${i * width}–${(i + 1) * width - 1}`;
  });
  /** @type {Shape} */
  const shape = { ages, male: ages.map(() => 0), female: ages.map(() => 0), total: 0, partial: false };
  for (const row of rows) {
    const side = shape[row.sex === "male" ? "male" : "female"];
    const group = Math.floor(row.age / width);
    const sum = side[group];
    side[group] = sum == null || row.population == null ? null : sum + row.population;
    shape.partial ||= row.population == null;
    shape.total += row.population ?? 0;
  }
  return shape;
}

/**
 * @param {Shape} shape
 * @param {number} total its people, with those who are withheld
 * @returns {Shape}
 */
export function inPercent(shape, total) {
  const share = (/** @type {number | null} */ people) => people && (100 * people) / total;
  return { ...shape, male: shape.male.map(share), female: shape.female.map(share), total: 100 };
}

/** @param {Shape[]} shapes that are to share one scale */
export const widest = (shapes) =>
  Math.max(...shapes.map((shape) => Math.max(...[...shape.male, ...shape.female].map(Number))));

/**
 * @param {Shape} shape
 * @param {{limit: number, digits?: number, outline?: {label: string, shape: Shape}}} options
 * @returns {import("./figure.js").Plot}
 */
export function pyramid(shape, { limit, digits = 0, outline }) {
  const sides = [
    { sex: /** @type {const} */ ("male"), sign: -1, colour: "#3d6d9c" },
    { sex: /** @type {const} */ ("female"), sign: 1, colour: "#d19a4a" },
  ];
  const bars = sides.map(({ sex, sign, colour }) => ({
    label: t(`sex.${sex}`),
    data: shape[sex].map((people) => people && sign * people),
    backgroundColor: colour,
    grouped: false,
    categoryPercentage: 1,
    barPercentage: shape.ages.length > 30 ? 1 : 0.9,
    order: 1,
  }));
  const outlines = sides.flatMap(({ sex, sign }) =>
    outline
      ? {
          type: "line",
          label: `${t(`sex.${sex}`)}, ${outline.label}`,
          data: outline.shape[sex].map((people) => people && sign * people),
          borderColor: COLOURS.ink,
          borderWidth: 1.25,
          pointRadius: 0,
        }
      : [],
  );
  const datasets = [...bars, ...outlines];
  const label = (/** @type {any} */ item) => `${item.dataset.label}: ${number(Math.abs(item.raw), digits)}`;
  const x = valueAxis((value, ticks) => tickLabel(Math.abs(value), ticks), { min: -1.04 * limit, max: 1.04 * limit });
  Object.assign(x.ticks, { includeBounds: false, maxTicksLimit: 9 });
  /** @param {any} axis */
  const everyTenth = (axis) => {
    if (axis.ticks.length > 30) axis.ticks = axis.ticks.filter((/** @type {any} */ tick) => tick.value % 10 === 0);
  };
  const y = labelAxis(
    { autoSkipPadding: 0 },
    { reverse: true, border: { display: false }, afterBuildTicks: everyTenth },
  );
  return {
    caveat: shape.partial ? t("someWithheld") : undefined,
    keys: [
      ...bars.map((bar) => ({ label: bar.label, colour: bar.backgroundColor })),
      ...(outline ? [{ label: outline.label, colour: COLOURS.ink, mark: /** @type {const} */ ("line") }] : []),
    ],
    config: {
      type: "bar",
      data: { labels: shape.ages, datasets },
      options: {
        indexAxis: "y",
        interaction: { mode: "index", axis: "y", intersect: false },
        scales: { x, y },
        plugins: { tooltip: { filter: (/** @type {any} */ item) => item.raw != null, callbacks: { label } } },
      },
    },
    data: {
      columns: [{ label: t("age") }, ...datasets.map((dataset) => figures(dataset.label, digits))],
      rows: shape.ages.map((age, i) => [
        age,
        ...datasets.map((dataset) => dataset.data[i] && Math.abs(dataset.data[i])),
      ]),
    },
  };
}
