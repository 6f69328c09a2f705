import { element } from "./dom.js";
import { figure } from "./numbers.js";

/** With more bars than this there is no room for each one's figure. */
const MAX_FIGURES = 16;

/**
 * A bar chart around zero, with each bar's label under it. It scrolls sideways if it must.
 *
 * @param {string} title
 * @param {{label: string, value: number}[]} bars
 */
export function barsView(title, bars) {
  const most = Math.max(0, ...bars.map(({ value }) => value));
  const least = Math.min(0, ...bars.map(({ value }) => value));
  /** @param {number} size */
  const share = (size) => `${(100 * size) / (most - least || 1)}%`;
  const columns = bars.map(({ label, value }) => {
    const isShown = bars.length <= MAX_FIGURES || value === most || value === least;
    const bar = element(
      "i",
      { class: value < 0 ? "short" : "long" },
      element("b", {}, isShown ? compact(value) : ""),
    );
    bar.style.top = share(most - Math.max(value, 0));
    bar.style.height = share(Math.abs(value));
    const plot = element("div", {}, bar);
    plot.style.setProperty("--zero", share(most));
    return element(
      "div",
      { title: `${label}: ${figure(value)}` },
      plot,
      element("span", {}, label),
    );
  });
  return element("div", { class: "bars", role: "img", "aria-label": title }, ...columns);
}

/** @param {number} value */
function compact(value) {
  return value.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 });
}
