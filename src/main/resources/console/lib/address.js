// All that a page shows is named in the fragment of its address: #/studies/NAME/PAGE?version=3&region=Salto

/** @typedef {Record<string, string | number | null | undefined>} Changes */

/** Where the reader is. */
export function here() {
  const [, path, query] = /^#?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  const parts = path.split("/").filter(Boolean).map(decode);
  return { parts, params: new URLSearchParams(query) };
}

/** @param {string} part */
function decode(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/**
 * @param {string[]} parts
 * @param {Changes} [params] those with no value are left out
 */
export function address(parts, params = {}) {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(params)) {
    if (value != null && value !== "") query.set(name, String(value));
  }
  return `#/${parts.map(encodeURIComponent).join("/")}${query.size ? `?${query}` : ""}`;
}

/** @param {Changes} changes to the present address */
export const changed = (changes) => address(here().parts, { ...Object.fromEntries(here().params), ...changes });

/** @param {Changes} changes that the page has already shown, so that nothing is drawn again */
export const remember = (changes) => history.replaceState(null, "", changed({ chart: null, ...changes }));

/** @param {Changes} changes */
export function go(changes) {
  location.hash = changed({ chart: null, ...changes });
}
