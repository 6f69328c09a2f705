/** @import {Answer, Blame, Ticket} from "./types.js" */
import { cellsOf, isInOptions, keyNamed, keysOf, optionsField } from "./ticket.js";

/**
 * Where an error belongs. Every message names the argument or the key at fault before any other.
 *
 * @param {Ticket} ticket
 * @param {string} message
 * @returns {Blame | undefined} nothing where no one input is at fault
 */
export function blameFor(ticket, message) {
  const [, name, row] = /^(\w+), row (\d+)/.exec(message) ?? [];
  const block = ticket.form.fields.find((field) => field.name === name && field.kind === "block");
  if (block) {
    return { field: block.name, rows: [Number(row) - 1], message };
  }
  for (const word of message.match(/\w+/g) ?? []) {
    const place = placeOf(ticket, word);
    if (place) {
      return { ...place, message };
    }
  }
  return undefined;
}

/**
 * The rows of quotes that a fit left out, which it lists under its figures.
 *
 * @param {Answer} fit
 * @returns {Blame | undefined}
 */
export function droppedQuotes(fit) {
  const dropped = fit.flatMap(([label, reason]) => {
    const [, row] = /^# left out, row (\d+)/.exec(String(label)) ?? [];
    return row ? [{ row: Number(row), reason }] : [];
  });
  const reasons = dropped.map(({ row, reason }) => `Row ${row} was left out of the fit: ${reason}`);
  const rows = dropped.map(({ row }) => row - 1);
  return rows.length > 0
    ? { field: "quotes", rows, message: reasons.slice(0, 3).join(" ") }
    : undefined;
}

/**
 * @param {Ticket} ticket
 * @param {string} word
 * @returns {Omit<Blame, "message"> | undefined}
 */
function placeOf(ticket, word) {
  const { fields } = ticket.form;
  if (fields.some((field) => field.name === word)) {
    return { field: word, rows: [] };
  }
  const options = optionsField(ticket);
  for (const field of fields.filter(({ kind }) => kind === "block" || kind === "options")) {
    const key = keysOf(ticket, field).find(({ name }) => name === word);
    if (key && options && isInOptions(ticket, key)) {
      return { field: options.name, rows: [] };
    }
    if (key) {
      const row = cellsOf(ticket, field).findIndex((cells) =>
        cells.some((c) => keyNamed([key], c)),
      );
      return { field: field.name, rows: row < 0 ? [] : [row] };
    }
  }
  return undefined;
}
