// The panel for printing: it starts from what the graph shows, and saves what the server makes.

import { on } from "../dom.js";

export function attach(store) {
  store.watch(["swaps"], ({ panel }) => panel === "print" && store.set({ panel: null }));

  on("filled", "[data-panel=print]", (panel) => {
    const { corridor, train } = panel.querySelector("form").elements;
    if (corridor) corridor.value = store.state.corridor;
    if (train) train.value = store.state.picked ?? "";
  });
  on("submit", "#print-form", async (form, event) => {
    event.preventDefault();
    const { download } = await import("./download.js");
    download(form, event.submitter?.getAttribute("formaction") ?? form.action);
  });
}
