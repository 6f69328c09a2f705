/** @import {Cells} from "./types.js" */

/** The most in a grid. Each cell is an element, and a browser is slow with many more. */
export const MAX_CELLS = 10_000;

/**
 * Without blank cells at the end of a row, or blank rows at the end.
 *
 * @param {Cells} cells
 * @returns {Cells}
 */
export function trimmed(cells) {
  const rows = cells.map((row) => row.slice(0, row.findLastIndex((cell) => cell.trim()) + 1));
  return rows.slice(0, rows.findLastIndex((row) => row.length > 0) + 1);
}

/** @param {readonly unknown[][]} cells */
export function widthOf(cells) {
  return cells.reduce((width, row) => Math.max(width, row.length), 0);
}

/**
 * @param {Cells} cells
 * @returns {Cells}
 */
export function transposed(cells) {
  return trimmed(
    Array.from({ length: widthOf(cells) }, (_, c) => cells.map((row) => row[c] ?? "")),
  );
}

/**
 * A copy with a patch written over it from this place.
 *
 * @param {Cells} cells
 * @param {number} top
 * @param {number} left
 * @param {Cells} patch
 * @returns {Cells}
 */
export function patched(cells, top, left, patch) {
  const width = Math.max(widthOf(cells), left + widthOf(patch));
  return Array.from({ length: Math.max(cells.length, top + patch.length) }, (_, r) =>
    Array.from({ length: width }, (_, c) => patch[r - top]?.[c - left] ?? cells[r]?.[c] ?? ""),
  );
}

/**
 * The cells of a range as a spreadsheet copies it: tabs and lines, with quotes around a cell that
 * holds either.
 *
 * @param {string} text
 * @returns {Cells}
 */
export function fromClipboard(text) {
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n?$/, "\n");
  /** @type {Cells} */
  const rows = [[]];
  for (const [, quoted, plain = "", end] of lines.matchAll(
    /(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/g,
  )) {
    const cell = quoted?.replaceAll('""', '"') ?? plain;
    rows.at(-1)?.push(cell.replace(/\n/g, "; ").replace(/\t/g, " ").trim());
    if (end === "\n") {
      rows.push([]);
    }
  }
  return rows.slice(0, -1);
}

/**
 * Text such as "model=gbm; sigma=20%" laid out as a block. Any other cells stay as they are, and so
 * does text that a block would read in another way: 3,2 is refused in text, but is 3.2 in a cell.
 *
 * @param {Cells} cells
 * @returns {Cells}
 */
export function laidOut(cells) {
  const items = cells
    .flat()
    .flatMap((cell) => cell.split(";"))
    .map((item) => item.trim())
    .filter((item) => item);
  if (items.length === 0 || !items.every((item) => /^[^=#]+=[^=#]+$/.test(item))) {
    return cells;
  }
  if (items.some((item) => /,\S|\s,|\d \d\d:/.test(item))) {
    return [[items.join("; ")]];
  }
  return items.flatMap((item) => {
    const [label = "", values = ""] = item.replaceAll(" %", "%").split("=");
    return values
      .split("|")
      .map((row, r) => [r === 0 ? label.trim() : "", ...row.trim().split(/,?\s+/)]);
  });
}
