// A part of a page that may take long, such as one for which the engine runs. The rest of the page does not wait for it.
import { paint } from "../charts/theme.js";
import { el, fill, refill } from "./dom.js";
import { t } from "./language.js";
import { failure, note } from "./parts.js";

const PATIENCE_MILLIS = 500;

/**
 * @param {Promise<import("./dom.js").Child>} content
 * @returns {Promise<HTMLElement>} with the content, or with a word in its place until it comes
 */
export async function late(content) {
  const node = el("div", { class: "stack", "aria-busy": "true" }, note(t("working")));
  const filled = content.catch(failure).then((children) => {
    // Off the page, nothing can move under the reader.
    (node.isConnected ? refill : fill)(node, children);
    node.ariaBusy = "false";
    if (node.isConnected) paint();
  });
  await Promise.race([filled, new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLIS))]);
  return node;
}
