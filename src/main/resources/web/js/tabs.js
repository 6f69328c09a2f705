/** @import {Answer, Ticket} from "./types.js" */
import { askedOutputs, callFor } from "./call.js";
import { button, byId, element } from "./dom.js";
import { Latest } from "./latest.js";
import { isFailure, send } from "./server.js";
import { chartedTable } from "./tables.js";
import { MODEL, folded, laddersOf } from "./ticket.js";

/** The tables that go with a result, one at a time: a hedge, a plan, a fit's quotes or regimes. */
export class Tabs {
  #view = byId("tables", HTMLElement);
  #latest;
  #chosen = "";

  /** @param {(error: unknown) => void} failed */
  constructor(failed) {
    this.#latest = new Latest(this.#view, failed);
  }

  clear() {
    this.#view.hidden = true;
    void this.#latest.run(0, async () => {});
  }

  /**
   * @param {Ticket} ticket
   * @param {Answer} answer to the call as it was typed
   */
  show(ticket, answer) {
    const names = tablesOf(ticket, answer);
    const name = names.includes(this.#chosen) ? this.#chosen : names[0];
    if (name === undefined) {
      return;
    }
    const tabs = names.map((each) =>
      button(each, { class: "plain", role: "tab", "aria-selected": String(each === name) }, () => {
        this.#chosen = each;
        this.show(ticket, answer);
      }),
    );
    const panel = element("div", { role: "tabpanel" }, element("p", { class: "pending" }, "…"));
    this.#view.replaceChildren(element("div", { class: "bar", role: "tablist" }, ...tabs), panel);
    this.#view.hidden = false;
    void this.#latest.run(0, async (signal) => {
      const [table = []] = await send([callFor(ticket, name)], signal);
      const only = table.length === 1 ? table[0]?.[0] : undefined;
      panel.replaceChildren(
        ...(isFailure(only)
          ? [element("p", { class: "error" }, only.message)]
          : chartedTable(table)),
      );
    });
  }
}

/**
 * @param {Ticket} ticket
 * @param {Answer} answer
 */
function tablesOf(ticket, answer) {
  if (answer[0]?.[0] === MODEL) {
    const hasRegimes = answer.some(([label]) => label === "regime_probability");
    return "quotes" in ticket.inputs
      ? ["residuals", "standard_errors"]
      : hasRegimes
        ? ["regimes"]
        : [];
  }
  /** @type {string[]} */
  const asked = askedOutputs(ticket) ?? [];
  const { tables } = ticket.form;
  if (isFailure(answer[0]?.[0]) || laddersOf(ticket).length > 0 || answer.length > 1) {
    return [];
  }
  const hasCurve = Object.values(ticket.inputs)
    .flat(2)
    .some((cell) => folded(cell).includes("curveprices"));
  const hasHedge = asked.includes("d_curve_prices") || (hasCurve && tables.length > 0);
  return [...new Set([...(hasHedge ? ["hedge"] : []), ...tables])];
}
