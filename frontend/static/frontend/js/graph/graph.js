// The train graph: draws the store's scene, and turns pixels into what they show.

import { oncePerFrame } from "../dom.js";
import { CONFIG, baseLayout } from "../plot.js";
import { axes } from "./axes.js";
import { bandLabels, bandTraces, closureTrace, trackTraces } from "./backdrop.js";
import { clamped, createFrame, crosses } from "./frame.js";
import { hitAt } from "./hit.js";
import { numberTrace } from "./numbers.js";
import { overlayTraces } from "./overlay.js";
import { zoomTo } from "./places.js";
import { shownLines } from "./scene.js";
import { trainTraces } from "./traces.js";

/** From back to front. A layer takes the state, with `lines` and `frame`, and gives traces. */
const LAYERS = [
  ({ scene }) => trackTraces(scene),
  ({ scene }) => bandTraces(scene),
  ({ scene }) => [closureTrace(scene)],
  ({ scene, lines, picked }) => trainTraces(scene.drawing, lines, picked),
  overlayTraces,
  ({ lines, picked, frame }) => [numberTrace(lines, picked, frame)],
];
const BACKDROP_LAYERS = 3;

export function createGraph(root, store) {
  const plot = root.querySelector(".plot");
  const layers = [...LAYERS];
  const hints = [];
  let drawn = null;

  function followPan(change) {
    if (!Object.keys(change).some((key) => key.includes("range"))) return;
    const { xaxis, yaxis } = plot.layout;
    store.set({ view: clamped(drawn.scene, { x: [...xaxis.range], y: yaxis.range.toReversed() }) });
  }

  function draw() {
    const { scene, view } = store.state;
    if (!scene) return;
    // Redrawing under a pan would snatch the graph from the planner's hand.
    if (plot._dragging) return redraw();
    const frame = createFrame(scene, view ?? scene.home, root.clientWidth, root.clientHeight);
    const first = !drawn;
    const shown = shownLines(store.state);
    const near = shown.filter((line) => crosses(line, { x: frame.drawnTimes, y: scene.reach.y }));
    drawn = { ...store.state, frame, lines: near };
    const paper = axes(scene, frame);
    const traces = [...paper.traces, ...layers.flatMap((layer) => layer(drawn))];
    const layout = {
      ...baseLayout(),
      ...paper.layout,
      width: frame.width,
      height: frame.height,
      margin: { ...frame.margin, pad: 0, autoexpand: false },
      dragmode: "pan",
      annotations: bandLabels(scene, frame),
    };
    Plotly.react(
      plot,
      traces.filter((trace) => trace.x.length),
      layout,
      { ...CONFIG, showAxisDragHandles: false },
    );
    if (first) plot.on("plotly_relayout", followPan);
    root.dataset.trains = new Set(shown.map((line) => line.train.number)).size;
  }

  const redraw = oncePerFrame(draw);
  store.watch(["scene", "view", "picked", "direction", "hiddenTypes", "overlay"], redraw);
  new ResizeObserver(() => {
    const { width, height } = drawn?.frame ?? {};
    if (width !== root.clientWidth || height !== root.clientHeight) redraw();
  }).observe(root);

  function pixelOf({ clientX, clientY }) {
    const { left, top } = root.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  return {
    root,
    /** Draw a layer over the trains (or `behind` them), again when one of `keys` changes. */
    addLayer(keys, layer, { behind = false } = {}) {
      layers.splice(behind ? BACKDROP_LAYERS : layers.length, 0, layer);
      store.watch(keys, redraw);
    },
    /** Let `hint(hit, state)` give more lines for the tooltip. */
    addHint: (hint) => hints.push(hint),
    hintsFor(hit, event) {
      const point = drawn.frame.fromPixel(pixelOf(event));
      return hints.flatMap((hint) => hint({ ...hit, point }, store.state) ?? []);
    },
    /** What is in view, and how it falls on the screen. */
    frame: () => drawn?.frame,
    /** Bring `{ stations, start, end }` into view. Any of them may be left out. */
    zoomTo: (place) => zoomTo(store, place),
    /** The time and km under a pointer event. */
    pointAt: (event) => drawn?.frame.fromPixel(pixelOf(event)),
    /** What is drawn under a pointer event, or null. */
    hitAt: (event) => drawn && hitAt(pixelOf(event), drawn.scene, drawn.lines, drawn.frame),
  };
}
