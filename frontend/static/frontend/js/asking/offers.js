// The paths offered for one more train. The chosen one is drawn dashed on the graph.

import { on } from "../dom.js";

export function attachOffers(store, graph, whenFilled) {
  function preview(button) {
    const trains = JSON.parse(button.dataset.offer);
    for (const each of document.querySelectorAll("[data-offer]")) each.ariaPressed = each === button;
    store.set({ overlay: { trains, label: button.textContent, asked: true } });
    const { calls } = trains[0];
    const stations = calls.map((call) => call.station);
    graph.zoomTo({ stations, start: calls[0].depart, end: calls.at(-1).arrive });
  }

  on("click", ".offer", (offer) => preview(offer.querySelector("[data-offer]")));
  whenFilled(() => {
    const best = document.querySelector("[data-offer]");
    if (best) preview(best);
  });
}
