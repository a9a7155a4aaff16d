// Questions about the version on the screen: why trains wait, and what tracks are in use.

import { on } from "../dom.js";
import { attachOccupation } from "./occupation.js";
import { attachWaits } from "./waits.js";

const HOUR = 3600;

export function attach(store, graph) {
  attachWaits(store, graph);
  attachOccupation(store, graph);
  on("click", "tr[data-peak]", ({ dataset }) => {
    const start = Number(dataset.peak);
    graph.zoomTo({ stations: [dataset.from, dataset.to], start, end: start + HOUR });
  });
  store.watch(["edited"], ({ edited }) => {
    document.querySelector(".workspace").classList.toggle("unsaved", edited);
  });
}
