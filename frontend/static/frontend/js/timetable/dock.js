// The tables under the graph. They follow its filters and its picked train.

import { fill, on } from "../dom.js";
import { shownLines } from "../graph/scene.js";

// On a screen this tall the graph keeps enough of its height with a table open.
const ROOM_FOR_BOTH_PX = 950;

function showTable({ table }) {
  for (const tab of document.querySelectorAll("[data-table]")) {
    const open = tab.dataset.table === table;
    tab.ariaExpanded = open;
    const body = document.getElementById(tab.getAttribute("aria-controls"));
    body.hidden = !open;
    if (open && tab.dataset.load && !body.dataset.source) fill(body, tab.dataset.load);
  }
}

function markRows(state) {
  // With no direction chosen, trains that never touch the corridor stay in the tables too.
  const trains = state.direction
    ? shownLines(state).map((line) => line.train)
    : state.drawing?.trains;
  const shown = new Set(
    trains?.filter((train) => !state.hiddenTypes.includes(train.type)).map((train) => train.number),
  );
  for (const row of document.querySelectorAll("tr[data-train]")) {
    row.hidden = Boolean(trains) && !shown.has(row.dataset.train);
    row.ariaCurrent = row.dataset.train === state.picked ? "true" : null;
  }
}

function revealPicked() {
  const rows = [...document.querySelectorAll(".dock .scroll:not([hidden]) tr[aria-current]")];
  for (const row of rows.reverse()) row.scrollIntoView({ block: "nearest" });
}

export function attachDock(store) {
  if (innerHeight >= ROOM_FOR_BOTH_PX) store.set({ table: "prayers" });
  on("click", "[data-table]", ({ dataset }) => {
    store.set({ table: store.state.table === dataset.table ? null : dataset.table });
  });
  on("click", "[data-show-table]", ({ dataset }) => store.set({ table: dataset.showTable }));
  on("click", "tr[data-train]", ({ dataset }) => {
    store.set({ picked: store.state.picked === dataset.train ? null : dataset.train });
  });
  on("filled", "#dock", () => markRows(store.state));
  store.watch(["table", "swaps"], showTable);
  store.watch(["picked", "direction", "hiddenTypes", "scene", "swaps"], markRows);
  store.watch(["picked", "table", "swaps"], revealPicked);
}
