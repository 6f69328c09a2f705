/** @import {Ticket} from "./types.js" */

const DEPTH = 200;

/** The tickets before each change. Keys that are typed in one box count as one change. */
export class Undo {
  /** @type {Ticket[]} */
  #past = [];

  /** @type {Ticket[]} */
  #future = [];

  /** @type {Element | null} */
  #typedIn = null;

  /**
   * @param {Ticket} before
   * @param {boolean} typed
   */
  record(before, typed) {
    const box = typed ? document.activeElement : null;
    if (box === null || box !== this.#typedIn) {
      this.#past = [...this.#past.slice(-DEPTH), before];
    }
    this.#typedIn = box;
    this.#future = [];
  }

  /**
   * The ticket that Ctrl+Z, or Ctrl+Y or Ctrl+Shift+Z, asks for, if this key is one of those.
   *
   * @param {KeyboardEvent} event
   * @param {Ticket} now
   */
  after(event, now) {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) {
      return undefined;
    }
    event.preventDefault();
    const isBack = key === "z" && !event.shiftKey;
    const ticket = (isBack ? this.#past : this.#future).pop();
    if (ticket) {
      (isBack ? this.#future : this.#past).push(now);
    }
    this.#typedIn = null;
    return ticket;
  }
}
