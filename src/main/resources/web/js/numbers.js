/** Reading and showing numbers. The server reads every input; the page only needs a few. */

const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2})?$/i;
const WITH_UNIT = /^([+-]?(?:\d+\.?\d*|\.\d+)) ?([%dwmy])$/i;

/** @type {Record<string, number>} */
const UNITS = { "%": 0.01, d: 1 / 365, w: 7 / 365, m: 1 / 12, y: 1 };

/** Excel cuts a number in a formula to this many digits. */
const EXCEL_DIGITS = 15;

/**
 * What to pass for a cell: a number where Excel would read the very same one, or else the text.
 *
 * @param {string} typed
 */
export function cellValue(typed) {
  const text = typed.trim();
  const number = Number(text);
  return DECIMAL.test(text) && Number(number.toPrecision(EXCEL_DIGITS)) === number ? number : text;
}

/**
 * The size of a number, a percentage or a tenor in years. NaN for anything else.
 *
 * @param {string} typed
 */
export function magnitude(typed) {
  const text = typed.trim();
  const [, count, unit = ""] = WITH_UNIT.exec(text) ?? [];
  return DECIMAL.test(text) ? Number(text) : Number(count) * (UNITS[unit.toLowerCase()] ?? NaN);
}

const DAY_MILLIS = 86_400_000;

/** The spreadsheet serial of 1 January 1970. */
const EPOCH_SERIAL = 25_569;

/** A number from here on, where a time is wanted, is a date. */
export const FIRST_SERIAL = 10_000;

/**
 * The serial of a date that is typed as 2027-07-14 or as its serial. NaN for anything else.
 *
 * @param {string} typed
 */
export function serialOf(typed) {
  const text = typed.trim();
  if (/^\d{4}-\d\d-\d\d$/.test(text)) {
    return Date.parse(text) / DAY_MILLIS + EPOCH_SERIAL;
  }
  return Number(text) >= FIRST_SERIAL ? Number(text) : NaN;
}

/** @param {number} serial */
export function isoDate(serial) {
  return new Date((serial - EPOCH_SERIAL) * DAY_MILLIS).toISOString().slice(0, 10);
}

/**
 * Without the stray digits of binary arithmetic.
 *
 * @param {number} number
 */
export function tidy(number) {
  return Number(number.toPrecision(12));
}

/**
 * The text with its last digit moved by so many steps, if it is a number with or without a unit.
 *
 * @param {string} text
 * @param {number} steps
 */
export function nudged(text, steps) {
  const [, number, decimals = "", unit] =
    /^(-?\d+(?:\.(\d{1,12}))?)( ?[%dwmy])?$/i.exec(text) ?? [];
  if (number === undefined) {
    return text;
  }
  const moved = tidy(Number(number) + steps * 10 ** -decimals.length);
  return moved.toFixed(decimals.length).replace(/^-(?=[0.]+$)/, "") + (unit ?? "");
}

/**
 * A figure in a table: large ones whole and in thousands, and others to five digits.
 *
 * @param {number} number
 */
export function figure(number) {
  const digits =
    Math.abs(number) >= 1e4 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 5 };
  const isTiny = number !== 0 && Math.abs(number) < 1e-4;
  return isTiny ? number.toExponential(1) : (number + 0).toLocaleString("en-US", digits);
}

/**
 * A figure for the eye: a price to six significant digits, and the others to five.
 *
 * @param {number} number
 * @param {string} output
 */
export function shown(number, output) {
  if (output === "implied_vol") {
    return `${(100 * number).toFixed(3)}%`;
  }
  const digits = output === "price" ? 6 : 5;
  const size = Math.abs(number);
  if (size === 0) {
    return "0";
  }
  if (size < 1e-4 || size >= 1e15) {
    return number.toExponential(digits - 1);
  }
  return size >= 10 ** (digits - 1) ? number.toFixed(0) : number.toPrecision(digits);
}
