// The JSON API, and the token that goes with each call.
import { currentLanguage, t } from "./language.js";

/** @typedef {Record<string, string | number | boolean | null | undefined | (string | number)[]>} Query */

const TOKEN = "vigente.token";
const REFRESH = "vigente.refresh";
const MOST_KEPT = 200;

/** @type {Map<string, Promise<any>>} */
const kept = new Map();

/** A call that failed. Its status is 0 if the server did not answer. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   * @param {{label: string, options: Record<string, string>}[]} [choices] the ways of reading a file that would settle it
   * @param {{key: string, message: string}[]} [settings] the mistakes in a study, without their file and line
   */
  constructor(status, message, choices = [], settings = []) {
    super(message);
    this.settings = settings;
    this.choices = choices;
    this.status = status;
  }
}

export const token = () => sessionStorage.getItem(TOKEN) ?? localStorage.getItem(TOKEN);

/**
 * @param {string | null} value null signs out
 * @param {boolean} [lasting] whether it outlives the tab
 */
export function useToken(value, lasting) {
  kept.clear();
  sessionStorage.removeItem(TOKEN);
  sessionStorage.removeItem(REFRESH);
  localStorage.removeItem(TOKEN);
  if (value) (lasting ? localStorage : sessionStorage).setItem(TOKEN, value);
}

/** @param {{access: string, refresh: string | null}} tokens the identity provider's, which end with the tab */
export function useProviderTokens({ access, refresh }) {
  useToken(access);
  if (refresh) sessionStorage.setItem(REFRESH, refresh);
}

/** @type {Promise<boolean> | undefined} shared, since a provider may accept a refresh token only once */
let renewal;

/** Whether the provider gave a new access token. */
function renewed() {
  const refresh = sessionStorage.getItem(REFRESH);
  if (!refresh) return false;
  const request = {
    method: "POST",
    body: JSON.stringify({ refresh }),
    headers: { "Content-Type": "application/json" },
  };
  renewal ??= fetch(urlOf("sign-in/tokens", {}), request)
    .then(async (answer) => {
      const tokens = await answer.json();
      if (answer.ok) useProviderTokens({ access: tokens.access, refresh: tokens.refresh ?? refresh });
      return answer.ok;
    })
    .catch(() => false)
    .finally(() => {
      renewal = undefined;
    });
  return renewal;
}

/** @param {string} study */
export const studyPath = (study) => `studies/${encodeURIComponent(study)}`;

/**
 * @param {string} path
 * @param {Query} query
 */
function urlOf(path, query) {
  // Relative, so that the server may stand under a prefix behind a proxy.
  const url = new URL(`../api/v1/${path}`, location.href);
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values].flat()) {
      if (value != null && value !== "") url.searchParams.append(name, String(value));
    }
  }
  return url.href;
}

/**
 * @param {string} path under /api/v1
 * @param {Query} [query]
 * @param {{method?: string, body?: BodyInit, headers?: Record<string, string>}} [request]
 * @returns {Promise<Response>}
 */
export async function call(path, query = {}, request = {}, mayRenew = true) {
  const used = token();
  const headers = {
    "Accept-Language": currentLanguage(),
    ...(token() ? { Authorization: `Bearer ${token()}` } : {}),
    ...request.headers,
  };
  // The browser's cache would keep unreleased figures after signing out, and mix up two servers on one port.
  const answer = await fetch(urlOf(path, query), { ...request, headers, cache: "no-store" }).catch(() => {
    throw new Refusal(0, t("noAnswer"));
  });
  if (answer.ok) return answer;
  if (answer.status === 401 && mayRenew && (token() !== used || (await renewed())))
    return call(path, query, request, false);
  const problem = await answer.json().catch(() => ({}));
  throw new Refusal(answer.status, problem.detail ?? `HTTP ${answer.status}`, problem.choices, problem.settings);
}

/**
 * @param {string} path
 * @param {Query} [query]
 * @param {boolean} [immutable] whether the answer may be used again
 * @returns {Promise<any>}
 */
export function get(path, query = {}, immutable = false) {
  const key = `${currentLanguage()} ${urlOf(path, query)}`;
  const answer = (immutable && kept.get(key)) || call(path, query).then((response) => response.json());
  if (immutable && !kept.has(key)) {
    if (kept.size >= MOST_KEPT) kept.delete([...kept.keys()][0]);
    kept.set(key, answer);
    answer.catch(() => kept.delete(key));
  }
  return answer;
}

/**
 * @param {string} path
 * @param {Query} [query]
 * @param {FormData | object} [content]
 * @returns {Promise<any>}
 */
export async function post(path, query, content) {
  const request =
    !content || content instanceof FormData
      ? { body: content }
      : { body: JSON.stringify(content), headers: { "Content-Type": "application/json" } };
  return (await call(path, query, { method: "POST", ...request })).json();
}
