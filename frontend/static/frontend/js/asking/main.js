// "Ask the solver": the server writes the panel; this ties it to the graph and the page.

import { attachOffers } from "./offers.js";
import { attachOutcome } from "./outcome.js";
import { attachPins } from "./pins.js";

export function attach(store, graph) {
  const body = document.getElementById("ask-body");

  /** Call `react` whenever the server has put something new in the panel. */
  function whenFilled(react) {
    for (const type of ["filled", "htmx:afterSettle"]) body.addEventListener(type, react);
  }

  attachPins(store, graph, whenFilled);
  attachOffers(store, graph, whenFilled);
  attachOutcome(store, whenFilled);

  // A form that gives way to its answer, or comes back with faults, must not take the focus along.
  body.addEventListener("htmx:afterSettle", (event) => {
    if (event.target !== body) return;
    // The same menu entry now loads its form again, rather than closing the panel.
    delete body.dataset.source;
    (body.querySelector("[aria-invalid=true]") ?? body).focus({ focusVisible: false });
  });

  store.watch(["panel"], ({ panel, overlay }) => {
    if (panel !== "ask" && panel !== "train" && overlay?.asked) store.set({ overlay: null });
  });
}
