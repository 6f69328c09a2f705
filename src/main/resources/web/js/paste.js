/**
 * Where pasted cells go in a block of keys. A paste replaces what it lands on, and nothing else.
 *
 * @import {Cells, Key} from "./types.js"
 * @typedef {{row: number, column: number}} Place
 * @typedef {{cells: Cells, note?: string}} Pasted
 */
import { patched, transposed, trimmed, widthOf } from "./cells.js";
import { entriesOf, folded, keyNamed, keyOf } from "./ticket.js";

const MATRICES = ["matrix", "generator", "correlation", "diagonal"];

/** The keys of a curve: its times, and its values. */
const FUTURES = ["curve_times", "curve_prices"];
const RATES = ["rate_times", "rate"];

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const MONTH = /^([a-z]{3})[a-z]*[ '-]?(\d\d|\d{4})$/i;

/**
 * @param {Cells} cells the block as it is
 * @param {Place} place the cursor
 * @param {Cells} clip
 * @param {Key[]} keys those that the block takes
 * @param {boolean} isModel
 * @returns {Pasted}
 */
export function pastedInto(cells, place, clip, keys, isModel) {
  /** @param {string | undefined} label */
  const isKey = (label = "") => keyNamed(keys, label) !== undefined;
  const isWhole = isModel
    ? clip.flat().some((cell) => /(^|;\s*)model\s*(=|:?$)/i.test(cell)) &&
      /[=\t]/.test(clip.flat().join("\t"))
    : place.row + place.column === 0 && clip.length > 1 && clip.flat().some(isKey);
  if (isWhole) {
    return { cells: clip };
  }
  const rows = (clip[0] ?? []).filter(isKey).length > 1 ? transposed(clip) : clip;
  if (rows.flat().length > 1 && isKey(rows[0]?.[0])) {
    return withMonthsDated(withEntries(cells, rows, keys), keys);
  }
  return (
    withCurve(cells, place.row, clip, keys) ??
    withMonthsDated(withValues(cells, place, clip, keys), keys)
  );
}

/**
 * Two columns as the futures curve, or as the zero curve if they land on the rates.
 *
 * @param {Cells} cells
 * @param {number} row
 * @param {Cells} clip
 * @param {Key[]} keys
 * @returns {Pasted | undefined} nothing if they are no curve, or land on another key
 */
function withCurve(cells, row, clip, keys) {
  const key = keyAt(cells, row, keys)?.name ?? "";
  const curve = RATES.includes(key) ? RATES : FUTURES;
  const isTaken = keys.some(({ name }) => name === curve[0]);
  if (!isTaken || !isCurve(clip) || (key && !curve.includes(key))) {
    return undefined;
  }
  const points = transposed(/\d/.test(clip[0]?.[1] ?? "") ? clip : clip.slice(1));
  const entries = curve.map((name, i) => [name, ...(points[i] ?? [])]);
  const dated = withMonthsDated(withEntries(cells, entries, keys), keys);
  const note = `The two columns are now ${curve.join(" and ")}. ${dated.note ?? ""}`;
  return { cells: dated.cells, note };
}

/**
 * Two columns, of more points than a matrix of two rows has, or with dates down the first.
 *
 * @param {Cells} clip
 */
function isCurve(clip) {
  const isDated = /[a-z]|\d[-/]\d/i.test(clip[0]?.[0] ?? "") && /\d/.test(clip[1]?.[0] ?? "");
  const isNumbers = clip.slice(1).every(([time = "", value = ""]) => /\d/.test(time) && value);
  const areTimes = /[a-z]|\d[-/]\d/i.test(clip[0]?.[1] ?? "") && /\d/.test(clip[0]?.[1] ?? "");
  return widthOf(clip) === 2 && isNumbers && !areTimes && (clip.length > 2 || isDated);
}

/**
 * The rows of the entry that a row belongs to: its label's, and those under it that have none.
 *
 * @param {Cells} cells
 * @param {number} row
 */
function entryAt(cells, row) {
  const from = cells.findLastIndex(([label], r) => r <= row && label?.trim());
  const next = cells.findIndex((other, r) => r > row && (other[0]?.trim() || other.length === 0));
  return { from, to: next < 0 ? cells.length : next };
}

/**
 * @param {Cells} cells
 * @param {number} row
 * @param {Key[]} keys
 */
function keyAt(cells, row, keys) {
  const label = cells[row]?.length ? cells[entryAt(cells, row).from]?.[0] : undefined;
  return keyNamed(keys, label ?? "");
}

/**
 * Each labelled entry takes the place of the one with its key, or goes at the end.
 *
 * @param {Cells} cells
 * @param {Cells} rows
 * @param {Key[]} keys
 */
function withEntries(cells, rows, keys) {
  let block = cells;
  for (const [r, [label = ""]] of rows.entries()) {
    if (label) {
      const key = keyNamed(keys, label);
      const at = block.findIndex(([other = ""]) => key && keyNamed(keys, other) === key);
      const { from, to } = at < 0 ? { from: block.length, to: block.length } : entryAt(block, at);
      block = block.toSpliced(from, to - from, ...rows.slice(r, entryAt(rows, r).to));
    }
  }
  return block;
}

/**
 * Values with no labels. One replaces one cell. Several replace the rest of their key's values, so
 * that no old one is left beyond them, and a column is laid along the row.
 *
 * @param {Cells} cells
 * @param {Place} place
 * @param {Cells} clip
 * @param {Key[]} keys
 */
function withValues(cells, { row, column }, clip, keys) {
  const key = keyAt(cells, row, keys);
  if (clip.flat().length === 1) {
    return patched(cells, row, column, clip);
  }
  if (/^[\p{L}#]/u.test(clip[0]?.[0] ?? "") && !MONTH.test(clip[0]?.[0] ?? "")) {
    // Labels that are no keys go in as rows of their own, for the server to name.
    return cells.toSpliced(entryAt(cells, row).to, 0, ...clip);
  }
  const left = Math.max(column, 1);
  const values = widthOf(clip) === 1 ? transposed(clip) : clip;
  const rows = values.map((line, i) => [
    ...Array.from({ length: left }, (_, c) => cells[row + i]?.[c] ?? ""),
    ...line,
  ]);
  const isMatrix = key && MATRICES.includes(key.shape) && values.length > 1;
  if (isMatrix) {
    const { to } = entryAt(cells, row);
    const own = rows.map((line, i) => (row + i < to ? line : line.fill("", 0, left)));
    return cells.toSpliced(row, to - row, ...own);
  }
  return patched(cells, row, 0, [[]]).toSpliced(row, rows.length, ...rows);
}

/**
 * A delivery month such as Jan-27 as a date: its first day, or its last where the curve steps.
 *
 * @param {Cells} cells
 * @param {Key[]} keys
 * @returns {Pasted}
 */
function withMonthsDated(cells, keys) {
  const isStep = cells.some(([, word = ""]) => folded(word) === "step");
  let note;
  /** @param {string} cell */
  const dated = (cell) => {
    const [, name = "", digits = ""] = MONTH.exec(cell) ?? [];
    const month = MONTHS.indexOf(name.toLowerCase());
    if (month < 0) {
      return cell;
    }
    note = `Each month is dated on its ${isStep ? "last" : "first"} day.`;
    const year = Number(digits) + (digits.length === 2 ? 2000 : 0);
    const day = isStep ? Date.UTC(year, month + 1, 0) : Date.UTC(year, month, 1);
    return new Date(day).toISOString().slice(0, 10);
  };
  const block = trimmed(cells).map((row) =>
    keyNamed(keys, row[0] ?? "")?.name === FUTURES[0] ? row.map(dated) : row,
  );
  return note ? { cells: block, note } : { cells: block };
}

/**
 * Text for the options with these entries in place of any that have their keys.
 *
 * @param {string} line
 * @param {string[]} entries
 */
export function withOptions(line, entries) {
  const kept = entriesOf(line).filter((entry) => !entries.map(keyOf).includes(keyOf(entry)));
  return [...kept, ...entries].join("; ");
}
