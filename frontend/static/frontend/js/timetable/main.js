// The timetable page: one store, and the parts that watch it.

import { createGraph } from "../graph/graph.js";
import { attachNavigation } from "../graph/navigation.js";
import { buildScene } from "../graph/scene.js";
import { FONT } from "../plot.js";
import { createStore } from "../store.js";
import { attachDock } from "./dock.js";
import { attachFilters } from "./filters.js";
import { attachPanels } from "./panels.js";
import { attachResult } from "./result.js";
import { attachSearchChart } from "./search-chart.js";
import { attachTrainPanel } from "./train-panel.js";

const store = createStore({
  drawing: null, // the timetable, as the server describes it
  search: null, // best and bound against time
  corridor: 0,
  scene: null, // the drawing laid out along that corridor
  view: null, // the times and km in view; null is the scene's first view
  direction: "",
  hiddenTypes: [],
  picked: null, // a train's number
  panel: null, // which side panel is open
  table: null, // which table of the dock is open
  swaps: 0, // rises when the server has replaced the figures and tables
});

// Labels are spaced by their measured width, which needs the font.
await document.fonts.load(`11px ${FONT}`, "aم").catch(() => {});

store.watch(["drawing", "corridor"], ({ drawing, corridor }) =>
  store.set({ scene: drawing && buildScene(drawing, corridor) }),
);
attachNavigation(createGraph(document.getElementById("graph"), store), store);
attachFilters(store);
attachPanels(store);
attachTrainPanel(store);
attachSearchChart(store);
attachDock(store);
attachResult(store);
