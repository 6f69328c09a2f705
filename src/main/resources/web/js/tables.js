/**
 * A result with a header row, as a table, under the chart that its columns call for.
 *
 * @import {Answer, Result} from "./types.js"
 */
import { barsView } from "./bars.js";
import { Chart } from "./chart.js";
import { element } from "./dom.js";
import { FIRST_SERIAL, figure, isoDate } from "./numbers.js";
import { isFailure } from "./server.js";

const DATES = ["date", "delivery", "end"];
const OK = "OK";

/** A browser is slow with many more. */
const MAX_ROWS = 2000;

/**
 * @param {Answer} answer
 * @returns {HTMLElement[]}
 */
export function chartedTable(answer) {
  return [...chartsOf(answer), tableView(answer)];
}

/**
 * Rows whose status tells of a fault are marked, and are never among those left out for length.
 *
 * @param {Answer} answer
 */
export function tableView([header = [], ...rows]) {
  const status = header.indexOf("status");
  /** @param {Result[]} row */
  const isFaulty = (row) => status >= 0 && row[status] !== OK;
  const listed = rows.filter((row, r) => r < MAX_ROWS || r === rows.length - 1 || isFaulty(row));
  const titles = header.map((name, c) =>
    element(
      "th",
      { scope: "col", class: typeof rows[0]?.[c] === "string" ? "text" : "" },
      ...breakable(String(name)),
    ),
  );
  const lines = listed.map((row) => {
    const kind = isFaulty(row) ? "faulty" : /\btotal$/.test(textOf(row[0], "")) ? "total" : "";
    return element(
      "tr",
      { class: kind },
      ...row.map((result, c) => cellView(result, String(header[c]))),
    );
  });
  const table = element(
    "table",
    {},
    element("thead", {}, element("tr", {}, ...titles)),
    element("tbody", {}, ...lines),
  );
  if (listed.length < rows.length) {
    table.createCaption().append(`${listed.length} of ${rows.length} rows are shown.`);
  }
  return element("div", { class: "table", tabindex: "0" }, table);
}

/**
 * A column's name that may wrap after each underscore, where the table would not fit otherwise.
 *
 * @param {string} name
 */
function breakable(name) {
  return name.split(/(?<=_)/).flatMap((word, w) => (w === 0 ? [word] : [element("wbr"), word]));
}

/**
 * @param {Result} result
 * @param {string} column
 */
export function cellView(result, column) {
  if (isFailure(result)) {
    const kind = result.message ? "failed" : "pending";
    return element(
      "td",
      { class: kind, title: result.message },
      result.message ? result.error : "–",
    );
  }
  const kind = column === "status" ? "text status" : typeof result === "string" ? "text" : "";
  return element("td", { class: kind, title: String(result) }, textOf(result, column));
}

/**
 * @param {Result | undefined} result
 * @param {string} column
 */
function textOf(result, column) {
  if (typeof result !== "number") {
    return typeof result === "string" ? result : "";
  }
  return DATES.includes(column) && result >= FIRST_SERIAL ? isoDate(result) : figure(result);
}

/**
 * @param {Answer} answer
 * @returns {HTMLElement[]}
 */
function chartsOf([header = [], ...rows]) {
  const names = header.map(String);
  /** @param {string} name */
  const numbers = (name) =>
    rows.map((row) => row[names.indexOf(name)]).map((y) => (typeof y === "number" ? y : null));
  const month = names.find((name) => name === "delivery" || name === "contract");
  if (month && names.includes("delta")) {
    const deltas = numbers("delta");
    const bars = rows
      .map((row, r) => ({
        label: textOf(row[names.indexOf(month)], month),
        value: deltas[r] ?? NaN,
      }))
      .filter(({ label, value }) => Number.isFinite(value) && !label.endsWith("total"));
    return bars.length > 0 ? [barsView(`delta by ${month}`, bars)] : [];
  }
  if (names.includes("market") && names.includes("model")) {
    return [
      linesView(
        "quote",
        rows.map((_, r) => r + 1),
        ["market", "model"],
        numbers,
        true,
      ),
    ];
  }
  const lines = names.filter((name) => /^(expected_inventory|smoothed_\d+)$/.test(name));
  return lines.length > 0 && names.includes("date")
    ? [linesView("date", numbers("date").map(Number), lines, numbers, false)]
    : [];
}

/**
 * @param {string} xLabel
 * @param {number[]} xs
 * @param {string[]} columns
 * @param {(name: string) => (number | null)[]} numbers
 * @param {boolean} isFit whether the first column is quotes, which are drawn as points
 */
function linesView(xLabel, xs, columns, numbers, isFit) {
  const frame = element("div", { class: "chart", tabindex: "0", role: "img" });
  const [first = 0, last = first] = [xs[0], xs.at(-1)];
  const series = columns.map((label, s) => ({
    label,
    ys: numbers(label),
    isPoints: isFit && s === 0,
  }));
  /** @type {[number, number]} */
  const range = isFit ? [first - 0.5, last + 0.5] : [first, last];
  const isDated = xLabel === "date" && first >= FIRST_SERIAL;
  // The chart takes its colours and its size from the page, so the frame must be in it first.
  queueMicrotask(() =>
    new Chart(frame).draw({
      xLabel,
      output: "",
      range,
      mark: NaN,
      xs,
      series,
      isDated,
      isCounted: isFit,
    }),
  );
  return frame;
}
