// A version's intervals are computed after it, and the route waits for them. A page must not.
import { t } from "./language.js";

/** @typedef {{rows: import("./view.js").Row[], missing?: string}} Intervals `missing` says why there are no rows */

const PATIENCE_MILLIS = 1500;

/** @type {Intervals} for a figure that has none */
export const NO_INTERVALS = { rows: [] };

/** @type {Promise<unknown> | undefined} one at a time, or waiting calls would take all the browser's connections */
let pending;

/** @type {Map<string, Intervals>} kept for one drawing of the page, since asking again would start another long draw */
const lateFailures = new Map();

/**
 * If they are not ready, the page is drawn again when they may be.
 * @param {import("./view.js").View} view
 * @param {import("./view.js").Filter} filter
 * @returns {Promise<Intervals>}
 */
export async function intervalsSoon(view, filter) {
  const version = `${view.study}/${view.version}`;
  const failure = lateFailures.get(version);
  lateFailures.delete(version);
  if (failure) return failure;

  const notReady = { rows: [], missing: t("noIntervalsYet") };
  /** @type {Promise<Intervals>} */
  const timeUp = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLIS, notReady));
  await Promise.race([pending, timeUp]);
  if (pending) {
    pending.then(view.refresh);
    return notReady;
  }
  /** @type {Promise<Intervals>} */
  const asked = view.table("intervals", filter).then(
    (rows) => ({ rows }),
    (refusal) => (refusal.status === 500 ? { rows: [], missing: refusal.message } : notReady),
  );
  pending = asked.finally(() => {
    pending = undefined;
  });
  const intervals = await Promise.race([asked, timeUp]);
  if (intervals === notReady) {
    asked.then((late) => {
      if (late === notReady) return;
      if (late.missing) lateFailures.set(version, late);
      view.refresh();
    });
  }
  return intervals;
}
