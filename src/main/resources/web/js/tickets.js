/** @import {Catalogue, Cells, Form, Ticket} from "./types.js" */
import { withOptions } from "./paste.js";
import {
  MODEL,
  cellsOf,
  entriesOf,
  exampleOf,
  keyNamed,
  keyOf,
  lineOf,
  modelOf,
  optionsField,
  withInput,
} from "./ticket.js";

/** Each function's inputs, and what goes along from one function to the next. */
export class Tickets {
  #catalogue;

  /** @type {Map<string, Ticket>} */
  #kept = new Map();

  /** The latest fitted model, until each function that takes it has had it. */
  #fit = { model: /** @type {Cells} */ ([]), given: new Set() };

  /** @param {Catalogue} catalogue */
  constructor(catalogue) {
    this.#catalogue = catalogue;
  }

  /**
   * @param {Cells} model
   * @param {Form} form the function that fitted it
   */
  fitted(model, form) {
    this.#fit = { model, given: new Set([form.name]) };
  }

  /**
   * The ticket for another function, with a sentence on where its inputs come from.
   *
   * @param {Ticket} ticket
   * @param {Form} form
   * @returns {{ticket: Ticket, note: string}}
   */
  switched(ticket, form) {
    this.#kept.set(ticket.form.name, ticket);
    const next = this.#ownOrCarried(ticket, form);
    const { model, given } = this.#fit;
    const withFit = withInput(next.ticket, MODEL, model);
    if (given.has(form.name) || model.length === 0 || !hasModel(form)) {
      return next;
    }
    if (!modelOf(withFit)) {
      return { ...next, note: `${form.name} does not take the fitted model. ${next.note}` };
    }
    given.add(form.name);
    return { ticket: withFit, note: "This uses the fitted model. Check that the terms suit it." };
  }

  /**
   * A model of the user's own goes to a function that has none yet, with its overrides and the terms
   * that both have, since an example's spot suits only its own model.
   *
   * @param {Ticket} ticket
   * @param {Form} form
   */
  #ownOrCarried(ticket, form) {
    const kept = this.#kept.get(form.name);
    if (kept && this.#isOwn(kept)) {
      return { ticket: kept, note: `These are your inputs to ${form.name}, as you left them.` };
    }
    const example = exampleOf(this.#catalogue, form);
    const from = ticket.form.name;
    const name = modelOf(ticket)?.name;
    const isTaken = hasModel(form) && (name === undefined || form.models.includes(name));
    if (!isTaken || !hasModel(ticket.form) || !this.#hasOwnModel(ticket)) {
      const note = `This is the example. ${from} keeps your inputs.`;
      return { ticket: example, note: this.#isOwn(ticket) ? note : "" };
    }
    const shared = form.fields.filter(
      ({ kind, name }) => kind !== "options" && name in ticket.inputs,
    );
    const carried = shared.reduce(
      (made, field) => withInput(made, field.name, cellsOf(ticket, field)),
      example,
    );
    const options = optionsField(example);
    const line = withOptions(lineOf(example, options), overridesOf(ticket));
    return {
      ticket: options ? withInput(carried, options.name, [[line]]) : carried,
      note: `From ${from}: ${shared.map(({ name }) => name).join(", ")}. The rest is the example's.`,
    };
  }

  /** @param {Ticket} ticket */
  #isOwn(ticket) {
    return (
      JSON.stringify(ticket.inputs) !==
      JSON.stringify(exampleOf(this.#catalogue, ticket.form).inputs)
    );
  }

  /** @param {Ticket} ticket */
  #hasOwnModel(ticket) {
    /** @param {Ticket} of */
    const model = (of) => JSON.stringify([of.inputs[MODEL], overridesOf(of)]);
    return model(ticket) !== model(exampleOf(this.#catalogue, ticket.form));
  }
}

/** @param {Form} form */
function hasModel(form) {
  return form.fields.some(({ name, kind }) => name === MODEL && kind === "block");
}

/**
 * The entries of the options that set keys of the model.
 *
 * @param {Ticket} ticket
 */
function overridesOf(ticket) {
  const entries = entriesOf(lineOf(ticket, optionsField(ticket)));
  return entries.filter((entry) => keyNamed(modelOf(ticket)?.keys ?? [], keyOf(entry)));
}
