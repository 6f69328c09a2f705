/**
 * @import {PlotChoice, Ticket} from "./types.js"
 * @import {Axis} from "./axes.js"
 * @import {Point} from "./sampling.js"
 */
import { axesOf, usualPlot, yearsOf } from "./axes.js";
import { callFor, callOf, outputsOf } from "./call.js";
import { widthOf } from "./cells.js";
import { Chart, MAX_SERIES } from "./chart.js";
import { byId, element } from "./dom.js";
import { labelOf } from "./figures.js";
import { Latest } from "./latest.js";
import { magnitude } from "./numbers.js";
import { sample } from "./sampling.js";
import { isFailure, send } from "./server.js";
import { laddersOf, rungsOf } from "./ticket.js";

/** Longer than the figures wait, so that they reach the server first. */
const DELAY = 150;

/** Any output against any input. */
export class Plot {
  #view = byId("plot", HTMLElement);
  #y = byId("plot-y", HTMLSelectElement);
  #x = byId("plot-x", HTMLSelectElement);
  #from = byId("plot-from", HTMLInputElement);
  #to = byId("plot-to", HTMLInputElement);
  #note = byId("plot-note", HTMLElement);
  #chart = new Chart(byId("chart", HTMLElement));
  #latest;

  /**
   * @param {(choice: PlotChoice) => void} chosen
   * @param {(error: unknown) => void} failed
   */
  constructor(chosen, failed) {
    this.#latest = new Latest(this.#view, failed);
    const choice = () => ({
      y: this.#y.value,
      x: this.#x.value,
      from: this.#from.value,
      to: this.#to.value,
    });
    this.#y.addEventListener("change", () => chosen(choice()));
    this.#x.addEventListener("change", () => chosen({ ...choice(), from: "", to: "" }));
    this.#from.addEventListener("input", () => chosen(choice()));
    this.#to.addEventListener("input", () => chosen(choice()));
  }

  /**
   * Clears the old curve before it returns, and draws the new one as its points come.
   *
   * @param {Ticket} ticket
   * @param {PlotChoice} choice
   */
  show(ticket, choice) {
    const outputs = outputsOf(ticket).filter((output) => output !== "status");
    const axes = axesOf(ticket);
    const usual = usualPlot(ticket);
    const output = [choice.y, usual.y].find((name) => outputs.includes(name)) ?? outputs[0];
    const axis =
      axes.find(({ id }) => id === choice.x) ?? axes.find(({ id }) => id === usual.x) ?? axes[0];
    this.#view.hidden = !output || !axis;
    this.#chart.clear();
    this.#note.textContent = "";
    if (!output || !axis) {
      void this.#latest.run(0, async () => {});
      return;
    }
    this.#y.replaceChildren(...outputs.map((name) => new Option(labelOf(ticket, name), name)));
    this.#y.value = output;
    this.#x.replaceChildren(...axisOptions(axes));
    this.#x.value = axis.id;
    // Ends that were typed for an input that has gone do not suit the one that stands in for it.
    const typed = choice.x === axis.id || !choice.x ? choice : { from: "", to: "" };
    const size = axis.isTime ? (/** @type {string} */ text) => yearsOf(ticket, text) : magnitude;
    const from = end(this.#from, typed.from, axis.range[0], size);
    const to = end(this.#to, typed.to, axis.range[1], size);
    void this.#latest.run(DELAY, async (signal) => {
      if (!(from < to)) {
        this.#note.textContent = axis.isTime
          ? "The ends must be times, tenors, or dates such as 2027-07-14 beside a valuation_date, with the earlier one first."
          : "The ends must be numbers, with the lower one first.";
        return;
      }
      const range = { from, to, whole: axis.whole };
      const [here = []] = await send([callOf(ticket)], signal);
      if (here.flat().every((result) => isFailure(result) && result.error === "#VALUE!")) {
        return;
      }
      for await (const points of sample(range, (x) => callFor(axis.at(x), output), signal)) {
        signal.throwIfAborted();
        this.#draw(axis, output, [from, to], points);
      }
    });
  }

  /**
   * @param {Axis} axis
   * @param {string} output
   * @param {[number, number]} range
   * @param {Point[]} points
   */
  #draw(axis, output, range, points) {
    const results = points.map(({ answer }) => answer.flat());
    const labels = seriesLabels(axis.at(range[0]), output, widthOf(results));
    this.#chart.draw({
      xLabel: axis.label,
      output,
      range,
      mark: axis.current,
      xs: points.map(({ x }) => x),
      series: labels.slice(0, MAX_SERIES).map((label, s) => ({
        label,
        ys: results.map((row) => row[s]).map((y) => (typeof y === "number" ? y : null)),
      })),
    });
    const failures = results.flatMap((row) => row.find(isFailure) ?? []);
    const notes = [
      labels.length > MAX_SERIES && `The first ${MAX_SERIES} of ${labels.length} curves.`,
      failures[0] &&
        `${failures.length} of ${points.length} points have no value: ${failures[0].message}`,
    ];
    this.#note.textContent = notes.filter(Boolean).join(" ");
  }
}

/**
 * One end of the range: what was typed, or else the default, which the box shows faintly.
 *
 * @param {HTMLInputElement} box
 * @param {string} typed
 * @param {number} usual
 * @param {(text: string) => number} size
 */
function end(box, typed, usual, size) {
  if (box.value !== typed) {
    box.value = typed;
  }
  box.placeholder = String(Number(usual.toPrecision(4)));
  return typed.trim() ? size(typed) : usual;
}

/** @param {Axis[]} axes */
function axisOptions(axes) {
  return [...new Set(axes.map(({ group }) => group))].map((group) => {
    const members = axes.filter((axis) => axis.group === group);
    return element("optgroup", { label: group }, ...members.map((a) => new Option(a.label, a.id)));
  });
}

/**
 * A ladder in another field gives a curve for each rung.
 *
 * @param {Ticket} ticket
 * @param {string} output
 * @param {number} count
 */
function seriesLabels(ticket, output, count) {
  const [ladder] = laddersOf(ticket);
  const rungs = ladder ? rungsOf(ticket, ladder).map((rung) => `${ladder.name} ${rung}`) : [];
  const name = labelOf(ticket, output);
  return rungs.length === count
    ? rungs
    : Array.from({ length: count }, (_, s) => (count > 1 ? `${name} ${s + 1}` : name));
}
