// The side panels, of which one is open at a time: any element with `data-panel`.

import { on } from "../dom.js";

export function attachPanels(store) {
  on("click", "[data-open-panel]", ({ dataset }) => {
    store.set({ panel: store.state.panel === dataset.openPanel ? null : dataset.openPanel });
  });
  on("click", "[data-close-panel]", () => {
    store.set(store.state.panel === "train" ? { picked: null } : { panel: null });
    document.getElementById("graph").focus({ focusVisible: false });
  });

  store.watch(["picked"], ({ picked, panel }) => {
    if (picked !== null) store.set({ panel: "train" });
    else if (panel === "train") store.set({ panel: null });
  });
  store.watch(["panel"], ({ panel }) => {
    for (const each of document.querySelectorAll("[data-panel]"))
      each.hidden = each.dataset.panel !== panel;
  });
}
