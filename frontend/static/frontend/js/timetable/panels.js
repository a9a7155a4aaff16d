// The side panels, of which one is open at a time: any element with `data-panel`.

import { fill, on } from "../dom.js";

export function attachPanels(store) {
  on("click", "[data-open-panel]", ({ dataset }) => {
    const panel = document.querySelector(`[data-panel="${dataset.openPanel}"]`);
    const body = dataset.load && panel.querySelector("[data-body]");
    const closes = !panel.hidden && (!body || body.dataset.source === dataset.load);
    store.set({ panel: closes ? null : dataset.openPanel });
    if (closes) return;
    if (body) {
      body.replaceChildren();
      fill(body, dataset.load);
    }
    panel.tabIndex = -1;
    if (!panel.contains(document.activeElement)) panel.focus({ focusVisible: false });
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
