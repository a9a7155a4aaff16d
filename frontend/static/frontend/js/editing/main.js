// Versions in the timetable page. The tools for changing one are loaded when they are needed.

import { on } from "../dom.js";
import { attachBrokenRules } from "./broken-rules.js";
import { attachComparison } from "./comparison.js";
import { kept } from "./kept.js";

export function attach(store, graph) {
  let loading;
  const editor = () =>
    (loading ??= import("./editor.js").then(({ createEditor }) => createEditor(store, graph)));

  attachBrokenRules(store, graph);
  attachComparison(store);
  on("click", "[data-edit=begin]", async () => (await editor()).begin());

  // The drawing of a version arrives once; later drawings of it are the editor's own.
  let seen;
  store.watch(["loaded"], async ({ loaded }) => {
    const bar = document.getElementById("edit-bar");
    if (!loaded || !bar || bar === seen) return;
    seen = bar;
    if (kept.read()) (await editor()).begin();
    else if ("judge" in bar.dataset) (await editor()).judge();
  });
}
