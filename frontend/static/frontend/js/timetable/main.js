// The timetable page: one store, and the parts that watch it.

import * as asking from "../asking/main.js";
import * as editing from "../editing/main.js";
import { createGraph } from "../graph/graph.js";
import { attachNavigation } from "../graph/navigation.js";
import { buildScene } from "../graph/scene.js";
import * as insight from "../insight/main.js";
import { FONT } from "../plot.js";
import * as printing from "../printing/main.js";
import { createStore } from "../store.js";
import * as studies from "../studies/main.js";
import { attachDock } from "./dock.js";
import { attachFilters } from "./filters.js";
import { attachPanels } from "./panels.js";
import { attachResult } from "./result.js";
import { attachSearchChart } from "./search-chart.js";
import { attachTrainPanel } from "./train-panel.js";

const store = createStore({
  version: null, // the id of the stored timetable; null during a search, and before the first
  drawing: null, // the timetable, as the server describes it
  loaded: false, // whether the drawing is that version's yet
  edited: false, // whether the drawing has unsaved changes
  overlay: null, // `{ trains, label }` of a second timetable, drawn dashed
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
const graph = createGraph(document.getElementById("graph"), store);
attachNavigation(graph, store);
attachFilters(store);
attachPanels(store);
attachTrainPanel(store);
attachSearchChart(store);
attachDock(store);
attachResult(store);
for (const part of [editing, asking, insight, studies, printing]) part.attach(store, graph);
