/** @import {Cells, Field, Key, Ticket} from "./types.js" */
import { patched, widthOf } from "./cells.js";
import { FIRST_SERIAL, magnitude, serialOf } from "./numbers.js";
import {
  MODEL,
  cellsOf,
  isInOptions,
  keyNamed,
  keysOf,
  lineOf,
  rungsOf,
  withInput,
} from "./ticket.js";

/**
 * An input that a plot can run over.
 *
 * @typedef {object} Axis
 * @property {string} id
 * @property {string} label
 * @property {string} group
 * @property {number} current NaN for a ladder
 * @property {[number, number]} range the default one
 * @property {boolean} whole
 * @property {boolean} [isTime]
 * @property {(x: number) => Ticket} at
 */

/**
 * @typedef {{value: number, row: number, column: number}} Place A number in a block.
 * @typedef {{key: Key, rows: Place[][]}} Entry
 */

const MAX_YEARS = 50;
const VALUATION_DATE = /(?:valuation|pricing|value)[ _-]?date\s*[=:]+\s*([\d-]+)/gi;

/**
 * Every number and time of the ticket, the cells of its blocks too.
 *
 * @param {Ticket} ticket
 * @returns {Axis[]}
 */
export function axesOf(ticket) {
  const { fields } = ticket.form;
  return [
    ...fields.flatMap((field) => termAxis(ticket, field) ?? []),
    ...fields.filter(({ kind }) => kind === "block").flatMap((field) => cellAxes(ticket, field)),
  ];
}

/**
 * The plot that says most: a smile where a model has one, a curve in time where there is no strike
 * or no price, and otherwise the value against the underlying.
 *
 * @param {Ticket} ticket
 * @returns {{y: string, x: string}}
 */
export function usualPlot({ form: { fields, outputs } }) {
  const hasStrike = fields.some(({ name }) => name === "strike");
  const hasModel = fields.some(({ name }) => name === MODEL);
  if (hasStrike && hasModel && outputs.includes("implied_vol")) {
    return { y: "implied_vol", x: "strike" };
  }
  const time = fields.findLast(({ kind }) => kind === "time");
  const isCurve =
    hasModel && (outputs.length === 1 || !(hasStrike || outputs.includes("intrinsic")));
  return { y: "price", x: isCurve && time ? time.name : "" };
}

/**
 * @param {Ticket} ticket
 * @param {Field} field
 * @returns {Axis | undefined}
 */
function termAxis(ticket, field) {
  const current = magnitude(lineOf(ticket, field));
  const axis = {
    id: field.name,
    label: field.name,
    group: "terms",
    current,
    whole: false,
    at: (/** @type {number} */ x) => withInput(ticket, field.name, [[String(x)]]),
  };
  if (field.kind === "time") {
    const range = timeRange(ticket, field);
    return {
      ...axis,
      label: `${field.name} (years)`,
      current: yearsOf(ticket, lineOf(ticket, field)),
      range,
      isTime: true,
    };
  }
  if (field.kind === "number") {
    const sizes = rungsOf(ticket, field).map(magnitude).filter(Number.isFinite);
    const ends = [Math.min(...sizes), Math.max(...sizes)];
    return { ...axis, range: around(sizes.length > 0 ? ends : [0], 0.3) };
  }
  // One number for a list is a count of dates, or one price or time that serves all.
  if (field.kind === "list" && current > 0 && current < FIRST_SERIAL) {
    const whole = /^\d+$/.test(lineOf(ticket, field).trim()) && /count/i.test(field.description);
    return { ...axis, whole, range: whole ? [1, 2 * current] : around([current], 0.3) };
  }
  return undefined;
}

/**
 * A ladder gives its own ends. Any other time keeps its order with the contract's other times,
 * so that an expiry stays before a delivery.
 *
 * @param {Ticket} ticket
 * @param {Field} field
 * @returns {[number, number]}
 */
function timeRange(ticket, field) {
  /** @param {Field} time */
  const latest = (time) => Math.max(...rungsOf(ticket, time).map((rung) => yearsOf(ticket, rung)));
  const current = latest(field) || 1;
  const earliest = Math.min(...rungsOf(ticket, field).map((rung) => yearsOf(ticket, rung)));
  if (earliest < latest(field)) {
    return [earliest, current];
  }
  const others = ticket.form.fields
    .filter((other) => other.kind === "time" && other !== field)
    .map(latest);
  const from = Math.max(0, ...others.filter((time) => time < current));
  const to = Math.min(...others.filter((time) => time >= current));
  return [from, Number.isFinite(to) ? to : Math.min(MAX_YEARS, Math.max(2 * current, 1))];
}

/**
 * A time, a tenor or a date in years. A date counts from the ticket's valuation_date.
 *
 * @param {Ticket} ticket
 * @param {string} typed
 */
export function yearsOf(ticket, typed) {
  const text = ticket.form.fields
    .map((field) =>
      cellsOf(ticket, field)
        .map((row) => row.join("="))
        .join(";"),
    )
    .join(";");
  const [, today = ""] = [...text.matchAll(VALUATION_DATE)].at(-1) ?? [];
  const time = magnitude(typed);
  return time <= MAX_YEARS ? time : (serialOf(typed) - serialOf(today)) / 365;
}

/**
 * @param {Ticket} ticket
 * @param {Field} field
 * @returns {Axis[]}
 */
function cellAxes(ticket, field) {
  const cells = cellsOf(ticket, field);
  // A cell that the options override would give a flat line.
  const entries = entriesIn(cells, keysOf(ticket, field)).filter(
    ({ key }) => !isInOptions(ticket, key),
  );
  return entries.flatMap((entry) =>
    entry.rows.flatMap((row, i) =>
      row.flatMap(({ value }, j) => {
        const { key, rows } = entry;
        if (!Number.isFinite(value) || key.shape === "date" || (isTied(entry) && i === j)) {
          return [];
        }
        const place = rows.length > 1 ? ` ${i + 1},${j + 1}` : row.length > 1 ? ` ${j + 1}` : "";
        const [from, to] = around([value], 0.5);
        /** @type {Axis} */
        const axis = {
          id: `${field.name}.${key.name}${place}`,
          label: key.name + place,
          group: field.name,
          current: value,
          range: [Math.max(from, key.least ?? from), Math.min(to, key.most ?? to)],
          whole: key.whole,
          at: (x) => withInput(ticket, field.name, moved(cells, entry, i, j, x)),
        };
        return [axis];
      }),
    ),
  );
}

/**
 * The numbers under each key, whether the labels run down the side or across the top.
 *
 * @param {Cells} cells
 * @param {Key[]} keys
 * @returns {Entry[]}
 */
function entriesIn(cells, keys) {
  const rows = cells.map((texts, row) =>
    texts.map((text, column) => ({ text: text.trim(), value: magnitude(text), row, column })),
  );
  const isTurned = cells.some((row) => row.filter((text) => keyNamed(keys, text)).length > 1);
  const lines = isTurned
    ? Array.from({ length: widthOf(rows) }, (_, c) => rows.flatMap((row) => row[c] ?? []))
    : rows;
  /** @type {Entry[]} */
  const entries = [];
  /** @type {Entry | undefined} */
  let entry;
  for (const line of lines) {
    const filled = line.filter(({ text }) => text);
    const label = filled.findIndex(({ text }) => text.startsWith("#") || keyNamed(keys, text));
    const key = keyNamed(keys, filled[label]?.text ?? "");
    if (key) {
      entry = { key, rows: [filled.slice(label + 1)] };
      entries.push(entry);
    } else if (Number.isFinite(filled[0]?.value)) {
      entry?.rows.push(filled);
    }
  }
  // In a turned block only the server can tell which way a matrix runs.
  return entries.filter((found) => !(isTurned && found.rows.length > 1));
}

/**
 * Whether one number of a matrix cannot move alone.
 *
 * @param {Entry} entry
 */
function isTied({ key, rows }) {
  return rows.length > 1 && (key.shape === "generator" || key.shape === "correlation");
}

/**
 * The block with one number set. A generator's row still sums to 0, and correlations stay symmetric.
 *
 * @param {Cells} cells
 * @param {Entry} entry
 * @param {number} i
 * @param {number} j
 * @param {number} x
 */
function moved(cells, entry, i, j, x) {
  /** @type {(block: Cells, place: Place | undefined, value: number) => Cells} */
  const set = (block, place, value) =>
    place ? patched(block, place.row, place.column, [[String(value)]]) : block;
  const row = entry.rows[i] ?? [];
  const changed = set(cells, row[j], x);
  if (!isTied(entry)) {
    return changed;
  }
  if (entry.key.shape === "correlation") {
    return set(changed, entry.rows[j]?.[i], x);
  }
  const leaving = row.reduce((sum, { value }, c) => sum + (c === i ? 0 : c === j ? x : value), 0);
  return set(changed, row[i], -leaving);
}

/**
 * A range that reaches this share beyond the values on each side.
 *
 * @param {number[]} values in rising order
 * @param {number} share
 * @returns {[number, number]}
 */
function around(values, share) {
  const least = values[0] ?? 0;
  const most = values.at(-1) ?? 0;
  /** @param {number} end */
  const rounded = (end) => Number(end.toPrecision(3));
  return least === 0 && most === 0
    ? [0, 1]
    : [rounded(least - share * Math.abs(least)), rounded(most + share * Math.abs(most))];
}
