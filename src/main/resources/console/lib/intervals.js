// A version's intervals are computed after it, and the route waits for them. A page must not.

/** @typedef {import("./view.js").Row} Row */

const PATIENCE_MILLIS = 1500;

/** @type {Promise<unknown> | undefined} one at a time, or waiting calls would take all the browser's connections */
let pending;

/**
 * @param {import("./view.js").View} view
 * @param {import("./view.js").Filter} filter
 * @returns {Promise<Row[] | null>} null if they are not ready: the page is then drawn again when they may be
 */
export async function intervalsSoon(view, filter) {
  /** @type {Promise<null>} */
  const timeUp = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLIS, null));
  await Promise.race([pending, timeUp]);
  if (pending) {
    pending.then(view.refresh);
    return null;
  }
  const asked = view.table("intervals", filter).catch(() => null);
  pending = asked.finally(() => {
    pending = undefined;
  });
  const rows = await Promise.race([asked, timeUp]);
  if (!rows) asked.then((late) => late && view.refresh());
  return rows;
}
