/** @import {Catalogue, PlotChoice, Ticket} from "./types.js" */
import { callOf } from "./call.js";
import { byId, copy, write } from "./dom.js";
import { formulaOf } from "./formula.js";
import { Inputs } from "./inputs.js";
import { DEFAULT_PLOT, fragmentOf, restored } from "./link.js";
import { Picker } from "./picker.js";
import { Plot } from "./plot.js";
import { Results } from "./results.js";
import { MODEL, exampleOf, withInput } from "./ticket.js";
import { Tickets } from "./tickets.js";
import { Undo } from "./undo.js";

/** Browsers refuse an address that changes with every key. */
const ADDRESS_DELAY = 350;

/** Holds the ticket, and keeps every part of the page and its address in step with it. */
export class Pricer {
  #catalogue;
  #picker;
  #results;
  #plot;
  #ticket;
  #choice = DEFAULT_PLOT;
  #addressTimer = 0;
  #undo = new Undo();

  /** @type {Inputs | undefined} */
  #inputs;

  /**
   * @param {Catalogue} catalogue
   * @param {(error: unknown) => void} failed
   */
  constructor(catalogue, failed) {
    this.#catalogue = catalogue;
    this.#ticket = restored(catalogue, "").ticket;
    const tickets = new Tickets(catalogue);
    this.#picker = new Picker(catalogue.functions, (form) => {
      const { ticket, note } = tickets.switched(this.#ticket, form);
      this.#replace(ticket, DEFAULT_PLOT);
      write("note", note);
    });
    this.#results = new Results({
      blame: (blame) => this.#inputs?.blame(blame),
      adopt: (model) => {
        tickets.fitted(model, this.#ticket.form);
        if (this.#ticket.form.fields.some(({ name, kind }) => name === MODEL && kind === "block")) {
          this.#replace(withInput(this.#ticket, MODEL, model), this.#choice);
        }
        write("note", "The fitted model will go to each function that you open and that takes it.");
      },
      failed,
    });
    this.#plot = new Plot((choice) => this.#choose(choice), failed);
    onClick("reset", () => this.#replace(exampleOf(catalogue, this.#ticket.form), DEFAULT_PLOT));
    onClick("copy-formula", () => copyOut("Formula", formulaOf(callOf(this.#ticket)).text));
    onClick("copy-link", () => copyOut("Link", location.origin + location.pathname + this.#link()));
    byId("inputs", HTMLElement).addEventListener("keydown", (event) => {
      if (
        event.key === "Enter" &&
        event.target instanceof HTMLInputElement &&
        !event.defaultPrevented
      ) {
        this.reprice();
      }
    });
    addEventListener("keydown", (event) => this.#takeBack(event));
    addEventListener("hashchange", () => this.#restore());
    this.#restore();
  }

  reprice() {
    const { text, problem } = formulaOf(callOf(this.#ticket));
    write("notice", "");
    write("note", "");
    write("status", "");
    write("formula", text);
    write("formula-problem", problem);
    byId("copy-formula", HTMLButtonElement).disabled = problem !== "";
    this.#results.show(this.#ticket);
    this.#plot.show(this.#ticket, this.#choice);
  }

  /** @param {KeyboardEvent} event */
  #takeBack(event) {
    const box = event.target instanceof HTMLElement ? event.target : document.body;
    const ticket = box.closest("#plot, #sign-in")
      ? undefined
      : this.#undo.after(event, this.#ticket);
    if (ticket) {
      this.#open(ticket, ticket.form === this.#ticket.form ? this.#choice : DEFAULT_PLOT);
      this.#updateAddress();
      const same = box.id ? `#${box.id}` : `[aria-label="${CSS.escape(box.ariaLabel ?? "")}"]`;
      /** @type {HTMLElement | null} */ (document.querySelector(same))?.focus();
    }
  }

  #restore() {
    clearTimeout(this.#addressTimer);
    const { ticket, plot, problem } = restored(this.#catalogue, location.hash);
    this.#open(ticket, plot);
    write("notice", problem);
  }

  /**
   * @param {Ticket} ticket
   * @param {PlotChoice} choice
   */
  #replace(ticket, choice) {
    this.#undo.record(this.#ticket, false);
    this.#keepForBack(ticket, choice);
    this.#open(ticket, choice);
  }

  /**
   * @param {Ticket} ticket
   * @param {PlotChoice} choice
   */
  #open(ticket, choice) {
    this.#ticket = ticket;
    this.#choice = choice;
    document.title = `${ticket.form.name} – Contango`;
    write("name", ticket.form.name);
    write("description", ticket.form.description);
    write("help", "");
    this.#picker.show(ticket.form);
    this.#inputs = new Inputs(ticket, {
      changed: (edited, sweeping) => this.#edit(edited, sweeping),
      explain: (text) => write("help", text),
      note: (text) => write("note", text),
      refused: (message) => write("notice", message),
    });
    this.reprice();
  }

  /**
   * @param {Ticket} ticket
   * @param {boolean} sweeping
   */
  #edit(ticket, sweeping) {
    this.#undo.record(this.#ticket, !sweeping);
    if (sweeping) {
      this.#keepForBack(ticket, this.#choice);
    } else {
      this.#updateAddress();
    }
    this.#ticket = ticket;
    this.reprice();
  }

  /** @param {PlotChoice} choice */
  #choose(choice) {
    this.#choice = choice;
    this.#plot.show(this.#ticket, choice);
    this.#updateAddress();
  }

  /**
   * Before a large change, so that the browser's Back button undoes it too.
   *
   * @param {Ticket} next
   * @param {PlotChoice} choice
   */
  #keepForBack(next, choice) {
    clearTimeout(this.#addressTimer);
    history.replaceState(null, "", this.#link());
    if (fragmentOf(next, choice) !== this.#link()) {
      history.pushState(null, "", fragmentOf(next, choice));
    }
  }

  #updateAddress() {
    clearTimeout(this.#addressTimer);
    const before = location.hash;
    this.#addressTimer = setTimeout(() => {
      // A link that was just followed, whose event has yet to come, must not be written over.
      if (location.hash === before) {
        history.replaceState(null, "", this.#link());
      }
    }, ADDRESS_DELAY);
  }

  #link() {
    return fragmentOf(this.#ticket, this.#choice);
  }
}

/**
 * @param {string} id
 * @param {() => unknown} action
 */
function onClick(id, action) {
  byId(id, HTMLButtonElement).addEventListener("click", action);
}

/**
 * @param {string} what
 * @param {string} text
 */
async function copyOut(what, text) {
  write("status", (await copy(text)) ? `${what} copied` : "The browser does not allow copying.");
}
