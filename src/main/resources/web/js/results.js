/**
 * @import {Answer, Blame, Cells, Ticket} from "./types.js"
 * @import {Figure} from "./figures.js"
 */
import { blameFor, droppedQuotes } from "./blame.js";
import { askedOutputs, callFor, callOf, outputsOf } from "./call.js";
import { button, byId } from "./dom.js";
import { answerView, figuresView, methodView } from "./figures.js";
import { Latest } from "./latest.js";
import { isFailure, send } from "./server.js";
import { Tabs } from "./tabs.js";
import { MODEL, laddersOf } from "./ticket.js";

/** Long enough to skip the keys of a fast typist. */
const DELAY = 50;

/**
 * @typedef {object} ResultsListener
 * @property {(blame: Blame | undefined) => void} blame
 * @property {(model: Cells) => void} adopt
 * @property {(error: unknown) => void} failed
 */

/** The figures of the ticket that the page shows. */
export class Results {
  #view = byId("figures", HTMLElement);
  #problem = byId("problem", HTMLElement);
  #method = byId("method", HTMLElement);
  #latest;
  #tabs;
  #listener;

  /** @param {ResultsListener} listener */
  constructor(listener) {
    this.#listener = listener;
    this.#tabs = new Tabs(listener.failed);
    this.#latest = new Latest(byId("results", HTMLElement), listener.failed);
  }

  /**
   * Clears the old numbers before it returns, and fills in the new ones as they come.
   *
   * @param {Ticket} ticket
   */
  show(ticket) {
    /** @type {Figure[]} */
    const figures = outputsOf(ticket).map((output) => ({ output }));
    this.#view.replaceChildren(
      figures.length > 0 ? figuresView(ticket, figures) : answerView(undefined),
    );
    this.#problem.textContent = "";
    this.#tabs.clear();
    this.#method.replaceChildren();
    this.#method.hidden = figures.length === 0 || laddersOf(ticket).length > 0;
    this.#listener.blame(undefined);
    void this.#latest.run(DELAY, async (signal) => {
      const [answer = []] = await send([callOf(ticket)], signal);
      this.#explain(ticket, answer);
      this.#tabs.show(ticket, answer);
      if (figures.length > 0) {
        await this.#fill(ticket, figures, answer, signal);
      } else {
        this.#view.replaceChildren(...this.#offerModel(ticket, answer), answerView(answer));
      }
    });
  }

  /**
   * One request for each figure, so that a slow Greek holds up no other and an edit wastes little.
   *
   * @param {Ticket} ticket
   * @param {Figure[]} figures
   * @param {Answer} asTyped
   * @param {AbortSignal} signal
   */
  async #fill(ticket, figures, asTyped, signal) {
    const failure = asTyped.flat().length === 1 ? asTyped.flat().find(isFailure) : undefined;
    if (failure) {
      const blanks = figures.map(({ output }, index) => ({
        output,
        answer: index === 0 ? asTyped : [["–"]],
      }));
      this.#view.replaceChildren(figuresView(ticket, blanks));
      return;
    }
    for (const figure of figures) {
      const isKnown = figure === figures[0] && !askedOutputs(ticket);
      const [answer = []] = isKnown
        ? [asTyped]
        : await send([callFor(ticket, figure.output)], signal);
      figure.answer = answer;
      this.#view.replaceChildren(figuresView(ticket, figures));
      const own = answer.flat().find(isFailure);
      if (own && !asTyped.flat().some(isFailure)) {
        this.#problem.append(`${figure.output}: ${own.message} `);
      }
    }
    if (!this.#method.hidden) {
      const [explanation = []] = await send([callFor(ticket, "explain")], signal);
      this.#method.replaceChildren(...methodView(explanation));
    }
  }

  /**
   * Puts the first error beside its field, or under the figures if it has none.
   *
   * @param {Ticket} ticket
   * @param {Answer} answer
   */
  #explain(ticket, answer) {
    const dropped = droppedQuotes(answer);
    if (dropped) {
      this.#listener.blame(dropped);
      this.#problem.textContent = dropped.message;
      return;
    }
    const failure = answer
      .flat()
      .filter(isFailure)
      .find(({ message }) => message);
    // #N/A is an answer, such as that exercise is never best, and not a fault in an input.
    const blame =
      failure && failure.error !== "#N/A" ? blameFor(ticket, failure.message) : undefined;
    this.#listener.blame(blame);
    this.#problem.textContent = failure && !blame ? failure.message : "";
  }

  /**
   * A fitted model can take the place of the one that it started from.
   *
   * @param {Ticket} ticket
   * @param {Answer} answer
   */
  #offerModel(ticket, answer) {
    if (answer[0]?.[0] !== MODEL || !(MODEL in ticket.inputs)) {
      return [];
    }
    const cells = answer
      .map((row) => row.map((result) => (isFailure(result) ? result.error : String(result))))
      .filter(([label]) => !label?.startsWith("#"));
    return [button("Use as the model", {}, () => this.#listener.adopt(cells))];
  }
}
