// Another version over this one, dashed, with the table of what changed.

import { get, on, setOffline } from "../dom.js";

function showInAddress(against) {
  const url = new URL(location.href);
  if (against) {
    url.pathname = document.getElementById("edit-bar").dataset.page;
    url.searchParams.set("against", against);
  } else url.searchParams.delete("against");
  history.replaceState(history.state, "", url);
}

export function attachComparison(store) {
  let shown = null; // the overlay that is ours

  async function load(against) {
    const { version } = store.state;
    const url = `${document.getElementById("changes-table").dataset.against}${against}/`;
    const answer = await (await get(url)).json();
    if (store.state.against !== against || store.state.version !== version) return;
    const table = document.getElementById("changes-table");
    table.innerHTML = answer.table;
    table.dispatchEvent(new Event("filled", { bubbles: true }));
    shown = { trains: answer.trains, label: answer.label };
    const { panel } = store.state;
    store.set({ overlay: shown, table: "changes", panel: panel === "versions" ? null : panel });
    showInAddress(against);
    if (panel === "versions") document.querySelector("[data-table=changes]").focus();
  }

  store.watch(["against"], ({ against }) => against && load(against).catch(() => setOffline(true)));
  store.watch(["overlay"], ({ overlay, table }) => {
    const tab = document.querySelector("[data-table=changes]");
    if (tab) tab.hidden = !overlay || overlay !== shown;
    if (!shown || overlay === shown) return;
    shown = null;
    showInAddress(null);
    store.set({ against: null, table: table === "changes" ? null : table });
  });

  on("click", "button[data-against]", ({ dataset }) => store.set({ against: dataset.against }));
  store.set({ against: document.getElementById("changes-table")?.dataset.first });
}
