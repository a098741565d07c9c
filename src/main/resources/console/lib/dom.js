// Builds the page. Nothing here parses markup, so a string can only ever become text.

/** @typedef {Node | string | number | false | null | undefined} Leaf */
/** @typedef {Leaf | Leaf[] | (Leaf | Leaf[])[]} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */

/**
 * An element. An attribute whose value is a function is a listener for the event of that name.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {...Child} children
 */
export function el(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : String(value));
  }
  fill(node, ...children);
  return node;
}

/**
 * Replaces an element's children.
 * @param {Element} node
 * @param {...Child} children
 */
export function fill(node, ...children) {
  const content = document.createDocumentFragment();
  for (const child of children.flat(2)) {
    if (child !== false && child != null) content.append(child instanceof Node ? child : String(child));
  }
  node.replaceChildren(content);
}

/**
 * Like `fill`, but keeps the reader's place: the focus, the scroll and what was unfolded.
 * @param {Element} node
 * @param {...Child} children
 */
export function refill(node, ...children) {
  const focused = document.activeElement?.id;
  const unfolded = [...node.querySelectorAll("[id][aria-expanded=true]")].map((button) => button.id);
  const { scrollX, scrollY } = window;
  const scrollers = () => [...node.querySelectorAll(".scroller")];
  const scrolled = scrollers().map(({ ariaLabel, scrollLeft, scrollTop }) => ({ ariaLabel, scrollLeft, scrollTop }));
  // A notice that appears above must not push down what is being read.
  const anchor = [...node.querySelectorAll("[id]")].find(
    (one) => scrollY > 0 && one.getBoundingClientRect().bottom > 0,
  );
  const height = anchor?.getBoundingClientRect().top ?? 0;
  fill(node, ...children);
  for (const place of node.querySelectorAll("slot")) place.replaceWith(places.get(place) ?? "");
  for (const id of unfolded) {
    const button = document.getElementById(id);
    if (button?.getAttribute("aria-expanded") === "false") button.click();
  }
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  for (const scroller of scrollers()) {
    const index = scrolled.findIndex((old) => old.ariaLabel === scroller.ariaLabel);
    const [old] = index < 0 ? [] : scrolled.splice(index, 1);
    if (old) scroller.scrollTo(old.scrollLeft, old.scrollTop);
  }
  window.scrollTo(scrollX, scrollY);
  const moved = anchor && document.getElementById(anchor.id);
  if (moved) window.scrollBy(0, moved.getBoundingClientRect().top - height);
}

/** @type {Map<string, {key: string, node: HTMLElement}>} */
const keptNodes = new Map();

/**
 * A node that outlives the redrawing of its page, so that a new version does not empty a form in use.
 * @param {string} name
 * @param {unknown[]} inputs when they change, or the language does, it is made anew
 * @param {() => HTMLElement} make
 */
export function kept(name, inputs, make) {
  const key = JSON.stringify([inputs, document.documentElement.lang]);
  const old = keptNodes.get(name);
  const node = old?.key === key ? old.node : make();
  keptNodes.set(name, { key, node });
  // It stays on the page, with the focus, until `refill` moves it here.
  const place = el("slot");
  places.set(place, node);
  return place;
}

/** @type {WeakMap<Element, HTMLElement>} */
const places = new WeakMap();

/**
 * Hands a file to the browser to save.
 * @param {string} name
 * @param {Blob} content
 */
export function save(name, content) {
  const href = URL.createObjectURL(content);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
