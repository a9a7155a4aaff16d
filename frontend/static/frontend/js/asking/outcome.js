// A search that began in the panel: the page follows it, with the earlier version dashed.

import { get, setOffline } from "../dom.js";

export function attachOutcome(store, whenFilled) {
  document.addEventListener("searchBegan", ({ detail }) => {
    store.set({ picked: null });
    store.set({ panel: "ask" });
    if (location.pathname !== detail.page) history.replaceState(null, "", detail.page);
    htmx.ajax("GET", detail.page, { source: "#content" });
  });

  let earlier = {};
  async function dash() {
    const { dashed, label } = document.getElementById("outcome")?.dataset ?? {};
    if (!dashed || store.state.panel !== "ask") return;
    if (earlier.url !== dashed) {
      const overlay = get(dashed)
        .then((response) => response.json())
        .then(({ drawing }) => ({ trains: drawing.trains, label, asked: true }));
      earlier = { url: dashed, overlay };
    }
    try {
      const overlay = await earlier.overlay;
      if (store.state.panel === "ask") store.set({ overlay });
    } catch {
      earlier = {};
      setOffline(true);
    }
  }
  whenFilled(dash);

  // When the page moves on to another version, a form for the old one would mislead.
  store.watch(["swaps"], ({ panel }) => {
    if (panel === "ask" && document.querySelector("#ask-body :is(.question, #offers)")) {
      store.set({ panel: null });
    }
    dash();
  });
}
