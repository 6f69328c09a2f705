/**
 * @import {Cells} from "./types.js"
 * @import {Place} from "./paste.js"
 */
import { patched, trimmed, widthOf } from "./cells.js";
import { element, textBox } from "./dom.js";

const MIN_ROWS = 3;
const MIN_COLUMNS = 3;

/**
 * @typedef {object} GridListener
 * @property {(cells: Cells, sweeping: boolean) => void} changed Sweeping unless it was typed.
 * @property {(row: number) => void} entered
 * @property {(text: string, place: Place) => Promise<Cells | undefined>} pasted The new cells.
 * @property {(message: string) => void} refused
 */

/** A block of cells to type or paste in. It always has a spare row and a spare column. */
export class Grid {
  #body = element("tbody");
  #name;
  #listener;
  #row = 0;
  #column = 0;
  #hasCursor = false;

  /** @type {Cells} */
  #cells = [];

  /** @type {HTMLInputElement[][]} */
  #boxes = [];

  /**
   * @param {string} name
   * @param {Cells} cells
   * @param {GridListener} listener
   */
  constructor(name, cells, listener) {
    this.#name = name;
    this.#listener = listener;
    this.view = element("div", { class: "grid" }, element("table", {}, this.#body));
    this.view.addEventListener("keydown", (event) => this.#press(event));
    this.view.addEventListener("paste", (event) => void this.#paste(event));
    this.#show(cells);
  }

  /**
   * Marks these rows as being at fault, and no others.
   *
   * @param {number[]} faulty
   */
  mark(faulty) {
    this.#boxes.forEach((boxes, r) => {
      this.#body.rows[r]?.classList.toggle("faulty", faulty.includes(r));
      boxes.forEach((box) => (box.ariaInvalid = faulty.includes(r) ? "true" : null));
    });
  }

  /** @param {string} key */
  append(key) {
    const row = this.#cells.length;
    this.#change(patched(this.#cells, row, 0, [[key]]), true);
    this.#focus(row, 1);
  }

  insertRow() {
    this.#row = this.#hasCursor ? this.#row : this.#cells.length - 1;
    this.#change(this.#cells.toSpliced(this.#row + 1, 0, []), true);
    this.#focus(this.#row + 1, this.#column);
  }

  removeRow() {
    if (!this.#hasCursor) {
      this.#listener.refused("Choose a cell of the row to remove.");
      return;
    }
    this.#change(this.#cells.toSpliced(this.#row, 1), true);
    this.#focus(this.#row, this.#column);
  }

  /**
   * @param {Cells} cells
   * @param {boolean} sweeping
   */
  #change(cells, sweeping) {
    this.#show(cells);
    this.#listener.changed(this.#cells, sweeping);
  }

  /**
   * Keeps the boxes that are there, so that typing never loses its place.
   *
   * @param {Cells} cells
   */
  #show(cells) {
    this.#cells = trimmed(cells);
    const height = Math.max(MIN_ROWS, this.#cells.length + 1, this.#row + 1);
    const width = Math.max(MIN_COLUMNS, widthOf(this.#cells) + 1, this.#column + 1);
    this.#boxes.splice(height).forEach(() => this.#body.deleteRow(-1));
    for (let r = 0; r < height; r++) {
      const row =
        this.#body.rows[r] ??
        this.#body.appendChild(element("tr", {}, element("th", { scope: "row" }, String(r + 1))));
      const boxes = (this.#boxes[r] ??= []);
      boxes.splice(width).forEach(() => row.deleteCell(-1));
      for (let c = 0; c < width; c++) {
        const box = (boxes[c] ??= row.insertCell().appendChild(this.#box(r, c)));
        const text = cells[r]?.[c] ?? "";
        if (box.value !== text) {
          box.value = text;
        }
        box.style.minWidth =
          text.length > (c > 0 ? 5 : 9) ? `${Math.min(text.length, 24) + 3}ch` : "";
        // Tab stops at a row's filled cells and the next one. The arrow keys reach the others.
        box.tabIndex = c <= (this.#cells[r]?.length ?? 0) ? 0 : -1;
      }
    }
  }

  /**
   * @param {number} row
   * @param {number} column
   */
  #box(row, column) {
    const box = textBox({
      "aria-label": `${this.#name}, row ${row + 1}, column ${column + 1}`,
      "aria-describedby": `${this.#name}-error`,
    });
    box.addEventListener("focus", () => {
      this.#row = row;
      this.#column = column;
      this.#hasCursor = true;
      this.#listener.entered(row);
    });
    box.addEventListener("input", () =>
      this.#change(patched(this.#cells, row, column, [[box.value]]), false),
    );
    return box;
  }

  /**
   * @param {number} row
   * @param {number} column
   */
  #focus(row, column) {
    const box = this.#boxes[row]?.[column];
    box?.focus();
    box?.select();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const box = event.target;
    if (!(box instanceof HTMLInputElement) || event.altKey || event.isComposing) {
      return;
    }
    const command = event.ctrlKey || event.metaKey;
    const step = command ? undefined : stepFor(event, box);
    if (step) {
      this.#focus(this.#row + step[0], this.#column + step[1]);
    } else if (command && event.key === "Enter") {
      this.insertRow();
    } else if (command && event.key === "Delete") {
      this.removeRow();
    } else if (event.key === "F2") {
      box.setSelectionRange(box.value.length, box.value.length);
    } else {
      return;
    }
    event.preventDefault();
  }

  /** @param {ClipboardEvent} event */
  async #paste(event) {
    event.preventDefault();
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const place = { row: this.#row, column: this.#column };
    const cells = await this.#listener.pasted(text, place);
    if (cells) {
      this.#change(cells, true);
    }
  }
}

/**
 * The rows and columns by which a key moves. Left and right first move through the cell's text.
 *
 * @param {KeyboardEvent} event
 * @param {HTMLInputElement} box
 * @returns {[number, number] | undefined}
 */
function stepFor({ key, shiftKey }, box) {
  if (key === "Enter") {
    return [shiftKey ? -1 : 1, 0];
  }
  /** @type {Record<string, [number, number] | undefined>} */
  const arrows = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: box.selectionStart === 0 ? [0, -1] : undefined,
    ArrowRight: box.selectionEnd === box.value.length ? [0, 1] : undefined,
  };
  return shiftKey ? undefined : arrows[key];
}
