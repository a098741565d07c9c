// A study as it is being edited. Nothing here reaches the server until it is tried or adopted.
import { post, Refusal, studyPath } from "../lib/api.js";
import { keyName } from "../lib/changes.js";
import { currentLanguage } from "../lib/language.js";

/** @typedef {import("../lib/view.js").Row} Row */

/**
 * A place in the settings. Setting it to undefined leaves its key out.
 * @typedef {{id: string, get: () => any, set: (value: any) => void}} Slot
 */

/** @param {unknown} value */
export const isSection = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** @param {any} value a single one is a list of one */
export const asList = (value) => (value === undefined || value === "" ? [] : [value].flat());

/**
 * A key of a section. A section that loses its last key is left out too.
 * @param {Slot} parent
 * @param {string} name
 * @returns {Slot}
 */
export const keyOf = (parent, name) => ({
  id: `${parent.id}-${name.replace(/\s/g, "_")}`,
  get: () => (isSection(parent.get()) ? parent.get()[name] : undefined),
  set(value) {
    const next = { ...(isSection(parent.get()) && parent.get()), [name]: value };
    if (value === undefined) delete next[name];
    parent.set(Object.keys(next).length ? next : undefined);
  },
});

export class Draft {
  /** @type {Map<string, File>} by the names that the settings give them */
  files = new Map();
  /** @type {File | undefined} a whole study file, which then stands in place of the settings */
  studyFile;
  /** Rises with each change, so that a trial is never shown beside settings that it did not run. */
  revision = 0;
  /** @type {{revision: number, language: string, report: Row} | undefined} */
  #tried;
  onChange = () => {};

  /**
   * @param {string} study
   * @param {number} edition that it starts from; 0 for a new study
   * @param {Row} stored that edition's settings
   */
  constructor(study, edition = 0, stored = {}) {
    this.study = study;
    this.edition = edition;
    this.stored = stored;
    this.settings = stored;
  }

  /** @returns {Slot} */
  get root() {
    return {
      id: "set",
      get: () => this.settings,
      set: (value) => {
        this.settings = value ?? {};
        this.touch();
      },
    };
  }

  touch() {
    this.revision++;
    this.onChange();
  }

  /**
   * Takes a file for a slot. It is renamed if the study reads another file of its name.
   * @param {Slot} slot
   * @param {File} file
   */
  attach(slot, file) {
    slot.set(undefined);
    const named = JSON.stringify(this.settings);
    let name = file.name;
    for (let copy = 2; named.includes(JSON.stringify(name)); copy++) name = file.name.replace(/^[^.]*/, `$&-${copy}`);
    this.files.set(name, file);
    slot.set(name);
  }

  /**
   * Takes a study file, with whichever of its tables come with it.
   * @param {File} study
   * @param {File[]} tables
   */
  load(study, tables) {
    this.studyFile = study;
    this.files = new Map(tables.map((file) => [file.name, file]));
    this.root.set(this.stored);
  }

  /** @returns {Row} the top-level keys that differ or name a new file, with null for one that is removed */
  changes() {
    const keys = [...new Set([...Object.keys(this.settings), ...Object.keys(this.stored)])];
    const differing = keys.filter(
      (key) =>
        JSON.stringify(this.settings[key]) !== JSON.stringify(this.stored[key]) ||
        this.#sent(this.settings[key]).length,
    );
    return Object.fromEntries(differing.map((key) => [key, this.settings[key] ?? null]));
  }

  get isEdited() {
    return Boolean(this.studyFile) || Object.keys(this.changes()).length > 0;
  }

  /** The trial of the draft as it now stands, if it has had one. */
  get trial() {
    const tried = this.#tried;
    return tried?.revision === this.revision && tried.language === currentLanguage() ? tried.report : undefined;
  }

  async try() {
    const asked = { revision: this.revision, language: currentLanguage() };
    const query = { study: this.study, edition: this.edition, indicators: true };
    this.#tried = { ...asked, report: await this.#send("trials", query, this.changes()) };
  }

  /**
   * Stores it, and waits for its version.
   * @param {string} reason
   * @param {Row} [changes] others than its own
   * @returns {Promise<Row>} the receipt
   */
  async adopt(reason, changes = this.changes()) {
    const path = studyPath(this.study || this.trial?.study);
    const receipt = await this.#send(`${path}/editions`, { after: this.edition, reason }, changes);
    // It is stored whatever comes of the wait, and the page shows the version once there is one.
    await post(`${path}/wait`, { timeout: "20s" }).catch(() => {});
    return receipt;
  }

  /**
   * Whoever filled in the form has seen no study file, so a mistake is placed by the name of its setting.
   * @param {string} path
   * @param {import("../lib/api.js").Query} query
   * @param {Row} changes
   */
  async #send(path, query, changes) {
    try {
      return await post(path, query, this.#parts(changes));
    } catch (error) {
      if (error instanceof Refusal && error.settings.length && !this.studyFile) {
        error.message = error.settings
          .map(({ key, message }) => (key ? `${keyName(key)}: ${message}` : message))
          .join("\n");
      }
      throw error;
    }
  }

  /** @param {unknown} settings */
  #sent(settings) {
    const named = JSON.stringify(settings ?? null);
    return [...this.files].filter(([name]) => named.includes(JSON.stringify(name)));
  }

  /** @param {Row} changes */
  #parts(changes) {
    const body = new FormData();
    if (this.studyFile) body.append("study", this.studyFile);
    else body.append("changes", new Blob([JSON.stringify(changes)]), "changes.json");
    for (const [name, file] of this.studyFile ? this.files : this.#sent(changes))
      body.append(encodeURIComponent(name), file);
    return body;
  }
}
