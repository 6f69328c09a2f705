import { isoDate, shown } from "./numbers.js";

/** One for each colour in the style sheet. */
export const MAX_SERIES = 8;

/** A flat curve must look flat, so the vertical axis spans at least this share of its level. */
const LEAST_SPAN = 0.01;

/** With fewer points than this, the straight lines between them could mislead, so each is marked. */
const SMOOTH = 30;

/**
 * @typedef {object} Curves
 * @property {string} xLabel
 * @property {string} output
 * @property {[number, number]} range
 * @property {number} mark where the ticket stands, or NaN
 * @property {number[]} xs
 * @property {{label: string, ys: (number | null)[], isPoints?: boolean}[]} series
 * @property {boolean} [isDated] whether the xs are date serials
 * @property {boolean} [isCounted] whether the xs only count the points
 */

/** Draws curves with uPlot, in the page's colours and at the size of a frame. */
export class Chart {
  #frame;

  /** @type {uPlot | undefined} */
  #plot;

  /** @type {Curves | undefined} */
  #curves;

  /** @param {HTMLElement} frame */
  constructor(frame) {
    this.#frame = frame;
    new ResizeObserver(() => this.#fit()).observe(frame);
    frame.addEventListener("keydown", (event) => this.#press(event));
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
      if (this.#curves && frame.isConnected) {
        this.draw(this.#curves);
      }
    });
  }

  clear() {
    this.#plot?.destroy();
    this.#plot = undefined;
    this.#curves = undefined;
    this.#frame.ariaLabel = "No plot";
  }

  /** @param {Curves} curves */
  draw(curves) {
    this.clear();
    if (curves.series.every(({ ys }) => ys.every((y) => y === null))) {
      return;
    }
    this.#curves = curves;
    const data = /** @type {uPlot.AlignedData} */ ([curves.xs, ...curves.series.map((s) => s.ys)]);
    this.#plot = new uPlot(options(curves, getComputedStyle(this.#frame)), data, this.#frame);
    this.#fit();
    const names = curves.series.map(({ label }) => label).join(", ");
    this.#frame.ariaLabel = `${names} against ${curves.xLabel}, from ${curves.range.join(" to ")}`;
  }

  #fit() {
    const { clientWidth: width, clientHeight: height } = this.#frame;
    if (this.#plot && width > 0) {
      // The legend wraps to the width, and the plot gets the height that is left.
      this.#plot.root.style.width = `${width}px`;
      const legend = this.#plot.root.querySelector(".u-legend")?.clientHeight ?? 0;
      this.#plot.setSize({ width, height: height - legend });
    }
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const plot = this.#plot;
    const xs = this.#curves?.xs ?? [];
    const at = plot?.cursor.idx ?? Math.floor(xs.length / 2);
    const x = { ArrowLeft: xs[at - 1], ArrowRight: xs[at + 1], Home: xs[0], End: xs.at(-1) }[
      event.key
    ];
    if (plot && x !== undefined) {
      event.preventDefault();
      plot.setCursor({ left: Math.max(0, plot.valToPos(x, "x")), top: 0 });
    }
  }
}

/**
 * @param {Curves} curves
 * @param {CSSStyleDeclaration} style
 * @returns {uPlot.Options}
 */
function options({ xLabel, output, range, mark, xs, series, isDated, isCounted }, style) {
  const colours = style.getPropertyValue("--series").trim().split(/\s+/);
  const quiet = style.getPropertyValue("--quiet");
  const rule = { stroke: style.getPropertyValue("--line"), width: 1 };
  const axis = {
    stroke: quiet,
    font: `11px ${style.fontFamily}`,
    grid: rule,
    ticks: { show: false },
  };
  /** @param {number[]} ticks */
  const yTicks = (ticks) =>
    output === "implied_vol"
      ? aligned(ticks.map((y) => 100 * y)).map((text) => `${text}%`)
      : aligned(ticks);
  return {
    width: 400,
    height: 240,
    padding: [16, isDated ? 36 : 20, 0, 4],
    cursor: { y: false, drag: { x: false, y: false } },
    scales: { x: { time: false, range }, y: { range: (_, least, most) => span(least, most) } },
    axes: [
      {
        ...axis,
        size: 28,
        space: isDated ? 90 : 50,
        values: (_, ticks) =>
          isDated
            ? ticks.map(isoDate)
            : isCounted
              ? ticks.map((x) => (x % 1 === 0 ? x : ""))
              : aligned(ticks),
      },
      {
        ...axis,
        values: (_, ticks) => yTicks(ticks),
        size: (_, texts) => 18 + 7 * Math.max(4, ...(texts ?? []).map((text) => text.length)),
      },
    ],
    series: [
      { label: xLabel, value: (_, x) => (x === null ? "–" : isDated ? isoDate(x) : short(x)) },
      ...series.map(({ label, isPoints }, s) => ({
        label,
        stroke: colours[s] ?? quiet,
        width: 2,
        pxAlign: false,
        ...(isPoints && { paths: () => null }),
        points: { show: isPoints || xs.length < SMOOTH, size: isPoints ? 9 : 6 },
        value: (/** @type {uPlot} */ _, /** @type {number | null} */ y) =>
          y === null ? "–" : shown(y, output),
      })),
    ],
    hooks: { drawAxes: [(plot) => drawMark(plot, mark, quiet)] },
  };
}

/**
 * @param {number | null} least
 * @param {number | null} most
 * @returns {[number, number]}
 */
function span(least, most) {
  if (least === null || most === null || (least === 0 && most === 0)) {
    return [0, 1];
  }
  const margin = Math.max(0.06 * (most - least), (LEAST_SPAN * Math.abs(most) - most + least) / 2);
  return [least >= 0 ? Math.max(0, least - margin) : least - margin, most + margin];
}

/** @param {number} number */
function short(number) {
  return String(Number(number.toPrecision(6)));
}

/**
 * The numbers of an axis, all to the same decimal place.
 *
 * @param {number[]} ticks
 */
function aligned(ticks) {
  const texts = ticks.map(short);
  const places = Math.max(0, ...texts.map((text) => text.split(".")[1]?.length ?? 0));
  return texts.join().includes("e") ? texts : texts.map((text) => Number(text).toFixed(places));
}

/**
 * A dashed line at the ticket's own value.
 *
 * @param {uPlot} plot
 * @param {number} x
 * @param {string} colour
 */
function drawMark(plot, x, colour) {
  const { ctx, bbox } = plot;
  const left = plot.valToPos(x, "x", true);
  if (left >= bbox.left && left <= bbox.left + bbox.width) {
    ctx.save();
    ctx.strokeStyle = colour;
    ctx.lineWidth = devicePixelRatio;
    ctx.setLineDash([3 * devicePixelRatio, 4 * devicePixelRatio]);
    ctx.beginPath();
    ctx.moveTo(left, bbox.top);
    ctx.lineTo(left, bbox.top + bbox.height);
    ctx.stroke();
    ctx.restore();
  }
}
