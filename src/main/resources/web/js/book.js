/**
 * The book page: a market and trades in, and the value, the hedge and the scenarios out.
 *
 * @import {Answer, Argument} from "./types.js"
 */
import { failureHandler } from "./access.js";
import { byId, element, write } from "./dom.js";
import { EXAMPLE } from "./example.js";
import { Latest } from "./latest.js";
import { figure } from "./numbers.js";
import { isFailure, send } from "./server.js";
import { Source } from "./source.js";
import { cellView, chartedTable, tableView } from "./tables.js";

const DELAY = 200;
const REPORTS = ["total", "values", "hedge", "scenarios"];

const failed = failureHandler(revalue);
const latest = new Latest(byId("outputs", HTMLElement), failed);
const market = new Source("market", "date,contract,price,vol", revalue);
const trades = new Source("trades", "id,product,contract,quantity,type,strike", revalue);
const models = new Source("models", "name,model (optional)", revalue);

/** Clears the old figures at once, so that each one on the page belongs to the inputs beside it. */
function revalue() {
  [...REPORTS, "notice"].forEach((id) => write(id, ""));
  void latest.run(DELAY, async (signal) => {
    const [prices, deals, named] = [
      await market.cells(),
      await trades.cells(),
      await models.cells(),
    ];
    signal.throwIfAborted();
    if (!prices || !deals || named === undefined) {
      return;
    }
    const skip = byId("skip", HTMLInputElement).checked ? "; skip_errors=yes" : "";
    /** @type {(name: string, ...own: Argument[]) => Promise<Answer>} */
    const report = async (name, ...own) => {
      const all = [prices, deals, ...own, named, typed("options") + skip];
      const [answer = []] = await send([{ function: name, arguments: all }], signal);
      return answer;
    };
    const values = await report("BOOK_VALUE");
    showTotal(values);
    if (values.length > 1) {
      show("values", values, (table) => [tableView(table)]);
      show("hedge", await report("BOOK_HEDGE"), chartedTable);
      const grid = await report("BOOK_SCENARIOS", typed("price-shifts"), typed("vol-shifts"));
      show("scenarios", grid, heatMap);
    }
  });
}

/** @param {string} id */
function typed(id) {
  return byId(id, HTMLInputElement).value;
}

/** @param {Answer} values */
function showTotal(values) {
  const column = Math.max(0, values[0]?.indexOf("value") ?? 0);
  const total = values.findLast(([label]) => label === "total") ?? values[0] ?? [];
  const value = total[column];
  const status = isFailure(value) ? value.message : String(total.at(-1));
  byId("total", HTMLElement).replaceChildren(
    element("small", {}, "value of the book"),
    element("b", { title: String(value) }, isFailure(value) ? value.error : figure(Number(value))),
    element("span", { class: "error" }, status === "OK" ? "" : status),
  );
}

/**
 * @param {string} id
 * @param {Answer} answer
 * @param {(table: Answer) => HTMLElement[]} view
 */
function show(id, answer, view) {
  const only = answer.length === 1 ? answer[0]?.[0] : undefined;
  const parts = isFailure(only) ? [element("p", { class: "error" }, only.message)] : view(answer);
  byId(id, HTMLElement).replaceChildren(...parts);
}

/**
 * Gains are blue and losses orange, each as strong as it is large.
 *
 * @param {Answer} grid
 */
function heatMap([header = [], ...rows]) {
  const first = header.findIndex((name) => typeof name === "number");
  const last = header.findLastIndex((name) => typeof name === "number");
  const changes = rows
    .flatMap((row) => row.slice(first, last + 1))
    .filter((x) => typeof x === "number");
  const largest = Math.max(...changes.map(Math.abs)) || 1;
  /** @param {Answer[0][0]} shift */
  const label = (shift) =>
    typeof shift === "number" ? `${shift > 0 ? "+" : ""}${figure(100 * shift)}%` : String(shift);
  const lines = rows.map((row) => {
    const cells = row.map((result, c) => {
      const cell =
        c < first
          ? element("th", { scope: "row" }, label(result))
          : cellView(result, String(header[c]));
      if (c >= first && typeof result === "number") {
        cell.className = result < 0 ? "short" : "long";
        cell.style.setProperty("--strength", `${(55 * Math.abs(result)) / largest}%`);
      }
      return cell;
    });
    return element("tr", {}, ...cells);
  });
  const titles = element(
    "tr",
    {},
    ...header.map((name) => element("th", { scope: "col" }, label(name))),
  );
  return [element("div", { class: "table heat" }, element("table", {}, titles, ...lines))];
}

byId("inputs", HTMLElement).prepend(market.view, trades.view, models.view);
byId("settings", HTMLElement).addEventListener("input", revalue);
byId("example", HTMLElement).addEventListener("click", () => {
  const isInUse = [...document.querySelectorAll("textarea")].some(({ value }) => value.trim());
  if (!isInUse || confirm("Replace these tables with the example?")) {
    market.fill(EXAMPLE.market);
    trades.fill(EXAMPLE.trades);
    models.fill("");
    revalue();
  }
});
revalue();
