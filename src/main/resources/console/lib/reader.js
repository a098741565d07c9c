// Who is reading, and what the server tells such a reader of a study. The server enforces the roles: here they only
// decide what is asked for and offered.
import { get, studyPath, token } from "./api.js";

/** @typedef {import("./view.js").Row} Row */
/** @typedef {Awaited<ReturnType<typeof whoAmI>>} Reader */

export const VERSIONS_LISTED = 100;

export async function whoAmI() {
  /** @type {{name: string, roles: string[]}} */
  const { name, roles } = token() ? await get("me", {}, true) : { name: "", roles: [] };
  /** @param {string[]} wanted any one will do */
  const is = (...wanted) => roles.some((role) => role === "admin" || wanted.includes(role.split(":")[0]));
  /** @param {string} source */
  const uploads = (source) => is("analyst") || roles.includes("sender") || roles.includes(`sender:${source}`);
  return { name, roles, is, uploads, seesAll: is("analyst", "releaser", "auditor") };
}

/**
 * @param {Reader} reader
 * @returns {Promise<Row[]>} `version` is the latest whose figures the reader may see
 */
export async function listStudies(reader) {
  if (reader.seesAll) return (await get("studies")).map((/** @type {Row} */ study) => ({ ...study, checked: null }));
  /** @type {[Row[], Row[]]} */
  const [releases, fed] = await Promise.all([
    get("releases"),
    reader.is("sender") ? get("status").then((status) => status.studies) : [],
  ]);
  const names = new Set([...releases.map((entry) => entry.study), ...fed.map((study) => study.name)]);
  return [...names].map((name) => {
    const entry = releases.find((one) => one.study === name);
    const version = entry?.version ?? null;
    return {
      name,
      version,
      released: version,
      isPublic: Boolean(entry),
      entry: entry?.number,
      fed: fed.some((study) => study.name === name),
    };
  });
}

/**
 * How a study stands. It changes whenever its pages should be drawn again.
 * @param {Reader} reader
 * @param {string} name
 * @returns {Promise<Row>}
 */
export async function standing(reader, name) {
  if (reader.seesAll) return { ...(await get(studyPath(name))), checked: null };
  const study = (await listStudies(reader)).find((one) => one.name === name);
  if (study) return study;
  // A public study with no release in force is not listed, but its readers must learn of a withdrawal.
  await get(`${studyPath(name)}/releases`);
  return { name, version: null, released: null, isPublic: true };
}

/**
 * The releases and withdrawals that the reader may see, oldest first.
 * @param {Reader} reader
 * @param {Row} study
 * @returns {Promise<Row[]>}
 */
export const listEntries = async (reader, study) =>
  reader.seesAll || study.isPublic ? get(`${studyPath(study.name)}/releases`) : [];

/**
 * The latest versions that the reader may see, and those wanted by number, oldest first.
 * @param {Reader} reader
 * @param {Row} study
 * @param {number[]} wanted
 * @param {Row[]} entries
 * @returns {Promise<Row[]>}
 */
export async function listVersions(reader, study, wanted, entries) {
  if (!study.version) return [];
  const path = studyPath(study.name);
  /** @type {Map<number, Row>} */
  const found = new Map();
  if (reader.seesAll) {
    const after = Math.max(0, study.version - VERSIONS_LISTED);
    const older = wanted.filter((n) => n > 0 && n <= after).map((n) => get(`${path}/versions/${n}`));
    const all = await Promise.all([get(`${path}/versions`, { after, limit: study.version - after }), ...older]);
    for (const version of all.flat()) found.set(version.number, version);
  } else {
    for (const { version, action, status, effective } of entries) {
      const release = { state: "released", current: version === study.released, status, holds: [] };
      if (action === "release") found.set(version, { number: version, created: effective, warnings: [], release });
      else found.delete(version);
    }
  }
  return [...found.values()].sort((a, b) => a.number - b.number);
}
