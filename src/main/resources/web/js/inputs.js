/**
 * @import {Blame, Cells, Field, Ticket} from "./types.js"
 * @import {Pasted, Place} from "./paste.js"
 */
import { MAX_CELLS, fromClipboard, laidOut, patched, trimmed, widthOf } from "./cells.js";
import { button, byId, element, textBox } from "./dom.js";
import { Grid } from "./grid.js";
import { nudged } from "./numbers.js";
import { pastedInto, withOptions } from "./paste.js";
import { inPlainForm } from "./reading.js";
import { readTable } from "./server.js";
import { MODEL, cellsOf, folded, keyNamed, keysOf, lineOf, modelOf, withInput } from "./ticket.js";

const LADDER_HELP = " Up and Down step it. Semicolons make a ladder: 1; 2; 3.";

/**
 * @typedef {object} InputsListener
 * @property {(ticket: Ticket, sweeping: boolean) => void} changed Sweeping unless it was typed.
 * @property {(text: string) => void} explain
 * @property {(text: string) => void} note
 * @property {(message: string) => void} refused
 */

/** The form of one function: a line for each term, and a grid for each block. */
export class Inputs {
  #ticket;
  #listener;

  /** @type {Map<string, (blame: Blame | undefined) => void>} */
  #markers = new Map();

  /**
   * Takes the place of the form that the page had.
   *
   * @param {Ticket} ticket
   * @param {InputsListener} listener
   */
  constructor(ticket, listener) {
    this.#ticket = ticket;
    this.#listener = listener;
    const { fields } = ticket.form;
    const lines = fields.filter(({ kind }) => kind !== "block").map((field) => this.#line(field));
    const terms = card("Terms", [], element("div", { class: "fields" }, ...lines));
    const blocks = fields.filter(({ kind }) => kind === "block").map((field) => this.#block(field));
    byId("inputs", HTMLElement).replaceChildren(...(lines.length > 0 ? [terms] : []), ...blocks);
    document.querySelector("#inputs .field input")?.setAttribute("accesskey", "t");
    document.querySelector("#inputs .grid input")?.setAttribute("accesskey", "m");
  }

  /**
   * Shows an error beside its field, and clears all others.
   *
   * @param {Blame | undefined} blame
   */
  blame(blame) {
    this.#markers.forEach((mark, name) => mark(blame?.field === name ? blame : undefined));
  }

  /**
   * @param {Field} field
   * @param {Cells} cells
   * @param {boolean} sweeping
   */
  #change(field, cells, sweeping) {
    this.#ticket = withInput(this.#ticket, field.name, cells);
    this.#listener.changed(this.#ticket, sweeping);
  }

  /** @param {Field} field */
  #line(field) {
    const text = lineOf(this.#ticket, field);
    const control = field.kind === "choice" ? choice(field, text) : line(field, text);
    control.id = `input-${field.name}`;
    control.dataset.help = helpFor(field);
    control.setAttribute("aria-describedby", `${field.name}-error ${field.name}-hint`);
    // A list reports a choice as a change, and a box reports each key as input.
    control.addEventListener(field.kind === "choice" ? "change" : "input", () =>
      this.#change(field, [[control.value]], false),
    );
    const error = errorLine(field);
    const reading = element("p", { class: "reading", role: "status" });
    this.#markers.set(field.name, (blame) => {
      error.textContent = blame?.message ?? "";
      control.ariaInvalid = blame ? "true" : null;
      reading.textContent = blame ? "" : commaNote(field, control.value);
    });
    if (control instanceof HTMLInputElement) {
      control.addEventListener("paste", (event) => void this.#pasteLine(field, control, event));
    }
    const wide = ["options", "text"].includes(field.kind) || text.length > 20;
    const hint = { id: `${field.name}-hint`, class: "hint", title: field.description };
    return element(
      "div",
      { class: wide ? "field wide" : "field" },
      element("label", { for: control.id }, field.name),
      control,
      element("p", hint, field.description.split(/(?<=\.) /)[0] ?? ""),
      error,
      reading,
    );
  }

  /**
   * A term is replaced whole. In the options, only the keys that are pasted are.
   *
   * @param {Field} field
   * @param {HTMLInputElement} box
   * @param {ClipboardEvent} event
   */
  async #pasteLine(field, box, event) {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const isOptions = field.kind === "options";
    if (isOptions && !/[\t=]/.test(text)) {
      return;
    }
    event.preventDefault();
    const rows = await this.#read(() => inPlainForm(fromClipboard(text)));
    if (rows) {
      const rest =
        box.value.slice(0, box.selectionStart ?? 0) + box.value.slice(box.selectionEnd ?? 0);
      const entries = rows.flatMap((row) => asEntry(row).split(/\s*;\s*/)).filter((entry) => entry);
      box.value = isOptions ? withOptions(rest, entries) : rows.flat().join("; ");
      this.#change(field, [[box.value]], true);
    }
  }

  /**
   * @param {Field} field
   * @param {string} text
   * @param {Place} place
   */
  async #pasteBlock(field, text, place) {
    const pasted = await this.#read(() => this.#merged(field, text, place));
    const cells = trimmed(pasted?.cells ?? []);
    const size = cells.length * widthOf(cells);
    if (size > MAX_CELLS) {
      this.#listener.refused(`That would make ${size} cells, but a grid takes ${MAX_CELLS}.`);
      return undefined;
    }
    // After the change, which clears the last note.
    setTimeout(() => pasted?.note && this.#listener.note(pasted.note));
    return pasted && cells;
  }

  /**
   * @param {Field} field
   * @param {string} text
   * @param {Place} place
   * @returns {Promise<Pasted>}
   */
  async #merged(field, text, place) {
    const cells = cellsOf(this.#ticket, field);
    const isTable = field.name !== MODEL && field.keys.length === 0;
    const [first = ""] = text.split("\n");
    const hasHeader =
      text.trim().includes("\n") && /\p{L}/u.test(first) && !/[\t,;]"?[-$(]?\d/.test(first);
    if (isTable && hasHeader && /[\t,;|]/.test(text)) {
      const { rows, notes } = await readTable(text);
      return { cells: rows, note: notes.join(" ") };
    }
    const clip = trimmed(await inPlainForm(laidOut(fromClipboard(text))));
    return isTable
      ? { cells: patched(cells, place.row, place.column, clip) }
      : pastedInto(cells, place, clip, keysOf(this.#ticket, field), field.name === MODEL);
  }

  /**
   * Waits for a paste to be read. One that cannot be changes nothing.
   *
   * @template Read
   * @param {() => Promise<Read>} reading
   */
  async #read(reading) {
    const form = byId("inputs", HTMLElement);
    form.ariaBusy = "true";
    try {
      return await reading();
    } catch (error) {
      this.#listener.refused(
        `Nothing was pasted. ${error instanceof Error ? error.message : error}`,
      );
      return undefined;
    } finally {
      setTimeout(() => (form.ariaBusy = "false"));
    }
  }

  /** @param {Field} field */
  #block(field) {
    const summary = element("summary", {}, "Add a key");
    const keys = element("details", { class: "keys" }, summary, element("div"));
    const isAlone = this.#ticket.form.fields.filter(({ kind }) => kind === "block").length === 1;
    keys.open = isAlone && matchMedia("(min-width: 861px)").matches;
    const grid = new Grid(field.name, cellsOf(this.#ticket, field), {
      changed: (cells, sweeping) => {
        this.#change(field, cells, sweeping);
        this.#offerKeys(field, keys, grid);
      },
      entered: (row) => this.#listener.explain(this.#helpForRow(field, row)),
      pasted: (text, place) => this.#pasteBlock(field, text, place),
      refused: this.#listener.refused,
    });
    grid.view.classList.toggle("unlabelled", field.name !== MODEL && field.keys.length === 0);
    this.#offerKeys(field, keys, grid);
    const error = errorLine(field);
    this.#markers.set(field.name, (blame) => {
      error.textContent = blame?.message ?? "";
      grid.mark(blame?.rows ?? []);
    });
    const tools = [
      button("Insert row", { class: "plain", title: "Ctrl+Enter" }, () => grid.insertRow()),
      button("Remove row", { class: "plain", title: "Ctrl+Delete" }, () => grid.removeRow()),
    ];
    const view = card(field.name, tools, grid.view, error, keys);
    view.id = `input-${field.name}`;
    return view;
  }

  /**
   * Lists the keys that the block could have and has not.
   *
   * @param {Field} field
   * @param {HTMLElement} details
   * @param {Grid} grid
   */
  #offerKeys(field, details, grid) {
    const keys = keysOf(this.#ticket, field);
    const used = cellsOf(this.#ticket, field).map(([label = ""]) => keyNamed(keys, label));
    const offers = keys
      .filter((key) => !used.includes(key))
      .flatMap(({ name, description }) => [
        button(name, { class: "plain", "data-help": description }, () => grid.append(name)),
        element("p", { class: "hint", title: description }, description),
      ]);
    details.hidden = offers.length === 0;
    details.lastElementChild?.replaceChildren(...offers);
  }

  /**
   * @param {Field} field
   * @param {number} row
   */
  #helpForRow(field, row) {
    const above = cellsOf(this.#ticket, field).slice(0, row + 1);
    const label = row < above.length ? (above.findLast(([first]) => first)?.[0] ?? "") : "";
    if (field.name === MODEL && folded(label) === MODEL) {
      const names = this.#ticket.models.map((model) => model.name).join(", ");
      return `${modelOf(this.#ticket)?.description ?? ""} ${this.#ticket.form.name} takes ${names}.`;
    }
    const key = keyNamed(keysOf(this.#ticket, field), label);
    return key
      ? `${key.name}: ${key.description}`
      : `${field.description} Type here, or paste from Excel.`;
  }
}

/**
 * @param {string} title
 * @param {HTMLElement[]} tools
 * @param {...HTMLElement} contents
 */
function card(title, tools, ...contents) {
  const bar = element("div", { class: "bar" }, element("h2", {}, title), ...tools);
  return element("section", { class: "card", "aria-label": title }, bar, ...contents);
}

/** @param {Field} field */
function errorLine(field) {
  return element("p", { id: `${field.name}-error`, class: "error", role: "status" });
}

/**
 * In a cell, 65,70 is one number with a decimal comma. Whoever meant two must be told.
 *
 * @param {Field} field
 * @param {string} text
 */
function commaNote({ kind }, text) {
  const [typed] = kind === "number" || kind === "time" ? (/\d+,\d+/.exec(text) ?? []) : [];
  return typed
    ? `${typed} is read as ${typed.replace(",", ".")}. For a ladder, write ${typed.replace(",", "; ")}.`
    : "";
}

/** @param {Field} field */
function helpFor({ kind, description, keys }) {
  if (kind === "options" && keys.length > 0) {
    const entries = keys.map(({ name, words }) =>
      [name, words.join("|")].filter(Boolean).join("="),
    );
    return `Keys of the model to override, and ${entries.join("; ")}. Put semicolons between them.`;
  }
  return description + (kind === "number" || kind === "time" ? LADDER_HELP : "");
}

/**
 * A link may hold a word that is not on the list. It is shown as it is, for the server to judge.
 *
 * @param {Field} field
 * @param {string} text
 */
function choice(field, text) {
  const words = new Set([...field.keys.flatMap((key) => key.words), text]);
  const list = element("select", {}, ...[...words].map((word) => new Option(word, word)));
  list.value = text;
  return list;
}

/**
 * @param {Field} field
 * @param {string} text
 */
function line(field, text) {
  const box = textBox({ value: text, placeholder: field.optional ? "optional" : "" });
  box.addEventListener("keydown", (event) => {
    const direction = Number(event.key === "ArrowUp") - Number(event.key === "ArrowDown");
    if (direction !== 0) {
      event.preventDefault();
      box.value = nudged(box.value, direction * (event.shiftKey ? 10 : 1));
      box.dispatchEvent(new Event("input"));
    }
  });
  return box;
}

/** @param {string[]} row */
function asEntry([label = "", ...values]) {
  return values.length > 0 ? `${label}=${values.join(" ")}` : label;
}
