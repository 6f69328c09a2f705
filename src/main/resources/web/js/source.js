/** @import {Argument} from "./types.js" */
import { element } from "./dom.js";
import { NeedsToken, Unanswered, readTable } from "./server.js";

/** A table of the book page, which is pasted, typed, dropped or chosen as a file. */
export class Source {
  #box;
  #state = element("span", { class: "hint" });
  #error;

  /** The text that was last read, and its cells. */
  #read = { text: "", rows: /** @type {Argument} */ (null) };

  /**
   * @param {string} name
   * @param {string} columns shown while it is empty
   * @param {() => void} changed
   */
  constructor(name, columns, changed) {
    this.#box = element("textarea", {
      id: name,
      "aria-label": name,
      placeholder: columns,
      spellcheck: "false",
      wrap: "off",
    });
    this.#error = element("p", { id: `${name}-error`, class: "error", role: "status" });
    const chooser = element("input", {
      type: "file",
      accept: ".csv,.tsv,.txt",
      id: `${name}-file`,
    });
    const bar = element(
      "div",
      { class: "bar" },
      element("h2", {}, name),
      this.#state,
      element("label", { class: "file" }, "Choose a file", chooser),
    );
    this.view = element("section", { class: "card source" }, bar, this.#box, this.#error);
    /** @param {File | undefined} file */
    const load = async (file) => {
      if (file && (await this.#load(file))) {
        changed();
      }
    };
    this.#box.addEventListener("input", changed);
    this.#box.addEventListener("paste", (event) => {
      // A whole table replaces the old one, whose rows would otherwise be counted as well.
      const [header = ""] = (event.clipboardData?.getData("text/plain") ?? "").split("\n");
      if (/(^|[\t,;])"?(contract|date|name|product)\b/i.test(header)) {
        this.#box.select();
      }
    });
    chooser.addEventListener("change", () => void load(chooser.files?.[0]));
    this.view.addEventListener("dragover", (event) => event.preventDefault());
    this.view.addEventListener("drop", (event) => {
      event.preventDefault();
      void load(event.dataTransfer?.files[0]);
    });
  }

  /** @param {string} text */
  fill(text) {
    this.#box.value = text;
  }

  /**
   * Its cells: null while it is empty, and undefined if it cannot be read, which it then says.
   *
   * @returns {Promise<Argument | undefined>}
   */
  async cells() {
    const text = this.#box.value;
    this.#error.textContent = "";
    if (!text.trim()) {
      this.#state.textContent = "";
      return null;
    }
    try {
      if (text !== this.#read.text) {
        const { rows, notes } = await readTable(text);
        this.#read = { text, rows };
        const count = rows.filter((row) => row.some((cell) => cell)).length - 1;
        this.#state.textContent = [count === 1 ? "1 row." : `${count} rows.`, ...notes].join(" ");
      }
      return this.#read.rows;
    } catch (error) {
      if (error instanceof NeedsToken || !(error instanceof Unanswered)) {
        throw error;
      }
      this.#error.textContent = error.message;
      return undefined;
    }
  }

  /** @param {File} file */
  async #load(file) {
    if (/\.(xls[xmb]?|ods)$/i.test(file.name)) {
      this.#error.textContent = `${file.name} is a workbook. Copy its cells here, or save it as CSV.`;
      return false;
    }
    const bytes = new Uint8Array(await file.arrayBuffer());
    const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
    const text = new TextDecoder(encoding).decode(bytes);
    this.fill(text.includes("\ufffd") ? new TextDecoder("windows-1252").decode(bytes) : text);
    return true;
  }
}
