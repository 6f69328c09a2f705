/** Starts the pricer. */
import { failureHandler } from "./access.js";
import { fetchCatalogue } from "./catalogue.js";
import { byId, write } from "./dom.js";
import { Pricer } from "./pricer.js";

const failed = failureHandler(start);

/** @type {Pricer | undefined} */
let pricer;

async function start() {
  try {
    if (pricer) {
      pricer.reprice();
    } else {
      pricer = new Pricer(await fetchCatalogue(), failed);
      byId("desk", HTMLElement).hidden = false;
    }
  } catch (error) {
    failed(error);
  }
}

// It listens on the way down, so that a grid's own help for a row comes after and stays.
document.addEventListener(
  "focus",
  ({ target }) => write("help", (target instanceof HTMLElement && target.dataset.help) || ""),
  { capture: true },
);

void start();
