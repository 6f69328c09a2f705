/**
 * Pasted text that the server reads, so that the page takes what the command line takes.
 *
 * @import {Cells} from "./types.js"
 */
import { readTable } from "./server.js";

/** An amount with a currency or in brackets, or a date that is not in ISO form. */
const AS_SHOWN =
  /^\(?-?[$€£¥]|[$€£¥]\)?$|^\([\d.,]+\)$|^\d+[/.]\d+[/.]\d+$|^\d+[ -]?[a-z]{3,9}[ -]?\d{2,4}$|^[a-z]{3,9} \d+, \d{4}$/i;

/**
 * The cells, with those that a spreadsheet shows as $3.10 or 14-Jul-27 in plain form. They are read
 * together, so that one date can tell the order of day and month in another.
 *
 * @param {Cells} cells
 * @returns {Promise<Cells>}
 */
export async function inPlainForm(cells) {
  const shown = cells.flat().filter((cell) => AS_SHOWN.test(cell));
  if (shown.length === 0) {
    return cells;
  }
  const lines = shown.map((cell, i) => `${i + 1}\t${cell}`);
  const { rows } = await readTable(["cell\tvalue", ...lines].join("\n"));
  const plain = new Map(shown.map((cell, i) => [cell, rows[i + 1]?.[1] ?? cell]));
  return cells.map((row) => row.map((cell) => plain.get(cell) ?? cell));
}
