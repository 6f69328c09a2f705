/**
 * From a ticket to a call. The server and the formula get these same arguments, which is why both
 * give the same number.
 *
 * @import {Argument, Call, Cells, Field, Key, Ticket} from "./types.js"
 */
import { trimmed, widthOf } from "./cells.js";
import { cellValue } from "./numbers.js";
import {
  MODEL,
  cellsOf,
  folded,
  keysOf,
  lineOf,
  optionsField,
  rungsOf,
  withInput,
} from "./ticket.js";

const BY_DELIVERY = ["d_curve_prices", "d_futures"];
const OUTPUT_ENTRY = /(?:^|;)\s*outputs?\s*[=:]([^;]*)/i;

/** A number, a percentage, a tenor or a date: it means the same in text as in a cell. */
const PLAIN_VALUE = /^[+-]?[\d.][\w.%+-]*$/;

/**
 * The call as it was typed.
 *
 * @param {Ticket} ticket
 * @returns {Call}
 */
export function callOf(ticket) {
  const all = ticket.form.fields.map((field) => argumentOf(ticket, field));
  return {
    function: ticket.form.name,
    arguments: all.slice(0, all.findLastIndex((argument) => argument !== null) + 1),
  };
}

/**
 * The call for one output, whichever ones the options ask for.
 *
 * @param {Ticket} ticket
 * @param {string} output
 */
export function callFor(ticket, output) {
  const field = optionsField(ticket);
  const others = lineOf(ticket, field).replace(OUTPUT_ENTRY, "");
  return callOf(field ? withInput(ticket, field.name, [[`${others}; output=${output}`]]) : ticket);
}

/**
 * The outputs that the options name, or undefined if they have no such key.
 *
 * @param {Ticket} ticket
 */
export function askedOutputs(ticket) {
  const words = OUTPUT_ENTRY.exec(lineOf(ticket, optionsField(ticket)))?.[1];
  return words?.toLowerCase().match(/[^\s,|]+/g) ?? undefined;
}

/**
 * The figures to show. None means that the call's own result is shown as it comes.
 *
 * @param {Ticket} ticket
 */
export function outputsOf(ticket) {
  const outputs = askedOutputs(ticket) ?? ticket.form.outputs;
  const tables = ["explain", "hedge", ...ticket.form.tables];
  if (ticket.form.outputs.length === 0 || outputs.some((output) => tables.includes(output))) {
    return [];
  }
  // The deltas by delivery are shown as a dated table, beside the price at least.
  const single = outputs.filter((output) => !BY_DELIVERY.includes(output));
  return single.length > 0 ? single : ["price"];
}

/**
 * @param {Ticket} ticket
 * @param {Field} field
 * @returns {Argument}
 */
function argumentOf(ticket, field) {
  if (field.kind === "block") {
    return block(trimmed(cellsOf(ticket, field)), keysOf(ticket, field));
  }
  const rungs = rungsOf(ticket, field);
  if (rungs.length > 1) {
    return rungs.map((rung) => [cellValue(rung)]);
  }
  const value = cellValue(rungs[0] ?? lineOf(ticket, field));
  return value === "" ? null : value;
}

/**
 * Text where that certainly says the same, since it makes the shorter formula. Otherwise the cells.
 *
 * @param {Cells} cells
 * @param {Key[]} keys
 * @returns {Argument}
 */
function block(cells, keys) {
  const width = widthOf(cells);
  if (cells.length <= 1 && width <= 1) {
    return cells[0]?.[0] ?? null;
  }
  const rows = cells.map((row) => row.map((cell) => cell.trim())).filter((row) => row.length > 0);
  if (!isPlain(rows, keys)) {
    // Beside decimal=comma, 1.234 may be a thousand, and only as text does the server refuse it.
    const isAllText = cells.flat().some((cell) => folded(cell) === "decimal");
    const value = (text = "") => (isAllText ? text : cellValue(text));
    return cells.map((row) => Array.from({ length: width }, (_, c) => value(row[c])));
  }
  return rows
    .map(([label, ...values]) => (label ? `; ${label}=` : " | ") + values.join(" "))
    .join("")
    .slice("; ".length);
}

/**
 * Whether each row is a key by its own name, or goes on from the row above, and has plain values.
 *
 * @param {Cells} rows
 * @param {Key[]} keys
 */
function isPlain(rows, keys) {
  const labels = rows.map(([label]) => label).filter((label) => label);
  const [first = "", ...firstValues] = rows[0] ?? [];
  // A first row with several values could be a header that numbers the columns.
  if (!first || firstValues.length !== 1 || new Set(labels).size < labels.length) {
    return false;
  }
  return rows.every(([label, ...values]) => {
    const key = keys.find((known) => known.name === label);
    if (label === MODEL || key?.shape === "word") {
      return keys.length > 0 && values.length === 1 && /^\w+$/.test(values.join());
    }
    return (key || !label) && values.length > 0 && values.every((cell) => PLAIN_VALUE.test(cell));
  });
}
