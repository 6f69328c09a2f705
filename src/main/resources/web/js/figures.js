/**
 * How answers look. A figure that has not come yet is a mark, never the last number.
 *
 * @import {Answer, Result, Ticket} from "./types.js"
 * @typedef {{output: string, answer?: Answer}} Figure
 * @typedef {{output: string, label: string, results: (Result | undefined)[]}} Column
 */
import { widthOf } from "./cells.js";
import { element } from "./dom.js";
import { shown } from "./numbers.js";
import { isFailure } from "./server.js";
import { chartedTable } from "./tables.js";
import { MODEL, laddersOf, rungsOf } from "./ticket.js";

const MAX_ACROSS = 6;

/**
 * What the page calls an output. A function with no Greeks gives no price either.
 *
 * @param {Ticket} ticket
 * @param {string} output
 */
export function labelOf(ticket, output) {
  return output === "price" && ticket.form.outputs.length < 2 ? "value" : output;
}

/**
 * Tiles for one contract, or a table with a row for each rung of a ladder.
 *
 * @param {Ticket} ticket
 * @param {Figure[]} figures
 */
export function figuresView(ticket, figures) {
  const columns = figures.flatMap((figure) => columnsOf(ticket, figure));
  if (laddersOf(ticket).length === 0) {
    return element("dl", {}, ...columns.map((column, index) => tile(column, index === 0)));
  }
  // More figures than fit across a laptop's screen go on in a second table.
  const across = Math.ceil(columns.length / Math.ceil(columns.length / MAX_ACROSS));
  const starts = columns.map((_, c) => c).filter((c) => c % across === 0);
  return element("div", {}, ...starts.map((c) => ladderView(ticket, columns.slice(c, c + across))));
}

/**
 * @param {Ticket} ticket
 * @param {Column[]} columns
 */
function ladderView(ticket, columns) {
  const ladders = laddersOf(ticket);
  const rungs = ladders.map((field) => rungsOf(ticket, field));
  const titles = [
    ...ladders.map(({ name }) => element("th", { scope: "col" }, name)),
    ...columns.map(({ label, output }) =>
      element("th", { scope: "col" }, label, element("small", {}, unitOf(output))),
    ),
  ];
  const rows = Array.from({ length: widthOf(rungs) }, (_, r) => [
    ...rungs.map((typed) => element("td", {}, typed[r] ?? "")),
    // An error of the whole call is the error of every rung.
    ...columns.map(({ output, results }) => cell("td", results[r] ?? results[0], output)),
  ]);
  return table([titles, ...rows]);
}

/**
 * A result of any shape, as a spreadsheet would show it.
 *
 * @param {Answer | undefined} answer
 */
export function answerView(answer) {
  if (answer && answer.flat().length > 1) {
    const [header = []] = answer;
    const hasHeader =
      answer.length > 1 &&
      header[0] !== MODEL &&
      header.every((name) => typeof name === "string" && name);
    return hasHeader
      ? element("div", {}, ...chartedTable(answer))
      : table(answer.map((row) => row.map((result) => cell("td", result, ""))));
  }
  const only = { output: "price", label: "result", results: [answer?.[0]?.[0]] };
  return element("dl", {}, tile(only, true));
}

/**
 * The table of output=explain on one line, without the price.
 *
 * @param {Answer} explanation
 */
export function methodView(explanation) {
  return explanation.slice(1).flatMap(([name, value]) => {
    if (typeof name !== "string" || isFailure(value) || value === undefined || value === "") {
      return [];
    }
    const isError = typeof value === "number" && value !== 0 && name.includes("error");
    const text = typeof value === "number" ? shown(value, "price") : value;
    return [
      element("span", {}, `${name} `, element("b", {}, isError ? value.toExponential(1) : text)),
    ];
  });
}

/**
 * A figure is one column, unless an argument is a row.
 *
 * @param {Ticket} ticket
 * @param {Figure} figure
 * @returns {Column[]}
 */
function columnsOf(ticket, { output, answer = [] }) {
  const width = Math.max(1, widthOf(answer));
  return Array.from({ length: width }, (_, c) => ({
    output,
    label: labelOf(ticket, output) + (width > 1 ? ` ${c + 1}` : ""),
    results: answer.map((row) => row[c]),
  }));
}

/**
 * @param {Column} column
 * @param {boolean} isHeadline
 */
function tile({ output, label, results: [result] }, isHeadline) {
  const term = element("dt", {}, label, " ", element("small", {}, unitOf(output)));
  const view = element("div", {}, term, cell("dd", result, output));
  view.classList.toggle("headline", isHeadline);
  if (isHeadline && typeof result === "number") {
    view.append(element("dd", { class: "exact" }, String(result)));
  } else if (isHeadline && isFailure(result)) {
    // The field at fault may be scrolled out of sight.
    view.append(element("dd", { class: "cause" }, result.message));
  }
  return view;
}

/**
 * Desks also quote these per point and per day, so the page says which it means.
 *
 * @param {string} output
 */
function unitOf(output) {
  if (output === "theta") {
    return "per year";
  }
  return /^((black_)?vega2?|rho|d_.*)$/.test(output) ? "per 1.00" : "";
}

/** @param {HTMLElement[][]} rows */
function table(rows) {
  const body = element("tbody", {}, ...rows.map((cells) => element("tr", {}, ...cells)));
  return element("div", { class: "table" }, element("table", {}, body));
}

/**
 * @param {"td" | "dd"} tag
 * @param {Result | undefined} result
 * @param {string} output blank for a cell of some table, whose numbers keep more digits
 */
function cell(tag, result, output) {
  if (result === undefined) {
    return element(tag, { class: "pending", "aria-label": "calculating" }, "…");
  }
  if (isFailure(result)) {
    return element(tag, { class: "failed", title: result.message }, result.error);
  }
  if (typeof result === "string") {
    return element(tag, { class: "text", title: result }, result);
  }
  const text = output ? shown(result, output) : String(Number(result.toPrecision(10)));
  return element(tag, { title: String(result), "data-output": output }, text);
}
