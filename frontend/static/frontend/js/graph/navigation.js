// Moving about the graph and picking a train, by pointer, keyboard and the zoom buttons.

import { on } from "../dom.js";
import { centred, crosses, panned, zoomed } from "./frame.js";
import { shownLines } from "./scene.js";
import { createTooltip } from "./tooltip.js";

const ZOOM_STEP = 1.5;
const PAN_SHARE = 0.15;
const WHEEL_PX_PER_DOUBLING = 350;
const WHEEL_LINE_PX = 30;

// Keys are told by their place, so that they work with a Persian layout too.
const KEYS = {
  ArrowLeft: "earlier",
  ArrowRight: "later",
  ArrowUp: "up",
  ArrowDown: "down",
  Equal: "in",
  NumpadAdd: "in",
  Minus: "out",
  NumpadSubtract: "out",
  Digit0: "fit",
  Numpad0: "fit",
  KeyN: "next",
  KeyP: "previous",
  Escape: "unpick",
};

export function attachNavigation(graph, store) {
  const tooltip = createTooltip();

  function move(change, ...how) {
    const { scene, view } = store.state;
    if (scene) store.set({ view: change(scene, view ?? scene.home, ...how) });
  }

  function pickNeighbour(step) {
    const today = shownLines(store.state).filter((line) => !line.shift);
    today.sort((a, b) => a.points[0].x - b.points[0].x);
    const numbers = [...new Set(today.map((line) => line.train.number))];
    const at = numbers.indexOf(store.state.picked);
    store.set({
      picked: numbers.at((at < 0 ? Math.min(step, 0) : at + step) % numbers.length) ?? null,
    });
  }

  function revealPicked({ scene, view, picked }) {
    const lines = scene?.lines.filter((line) => line.train.number === picked && !line.shift);
    if (!lines?.length || lines.some((line) => crosses(line, view ?? scene.home))) return;
    move(centred, lines[0].points[0]);
  }

  const commands = {
    earlier: () => move(panned, { x: -PAN_SHARE, y: 0 }),
    later: () => move(panned, { x: PAN_SHARE, y: 0 }),
    up: () => move(panned, { x: 0, y: -PAN_SHARE }),
    down: () => move(panned, { x: 0, y: PAN_SHARE }),
    in: () => move(zoomed, { x: 1 / ZOOM_STEP, y: 1 / ZOOM_STEP }),
    out: () => move(zoomed, { x: ZOOM_STEP, y: ZOOM_STEP }),
    fit: () => move((scene) => scene.whole),
    next: () => pickNeighbour(1),
    previous: () => pickNeighbour(-1),
    unpick: () => store.set({ picked: null }),
  };

  store.watch(["picked"], revealPicked);
  on("click", "[data-graph]", (button) => commands[button.dataset.graph]());

  graph.root.addEventListener("keydown", (event) => {
    const command = commands[KEYS[event.code]];
    if (!command || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    command();
  });

  graph.root.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = (event.deltaY || event.deltaX) * (event.deltaMode ? WHEEL_LINE_PX : 1);
      const factor = 2 ** (pixels / WHEEL_PX_PER_DOUBLING);
      move(zoomed, { x: factor, y: event.shiftKey ? 1 : factor }, graph.pointAt(event));
    },
    { passive: false },
  );

  graph.root.addEventListener("pointermove", (event) => {
    const hit = event.buttons ? null : graph.hitAt(event);
    graph.root.classList.toggle("over-train", hit?.kind === "train");
    if (hit) tooltip.show(hit, store.state.scene.drawing, event, graph.hintsFor(hit, event));
    else tooltip.hide();
  });
  graph.root.addEventListener("pointerleave", tooltip.hide);
  store.watch(["scene", "view", "picked"], tooltip.hide);

  graph.root.addEventListener("click", (event) => {
    graph.root.focus({ focusVisible: false });
    store.set({ picked: graph.hitAt(event)?.line?.train.number ?? null });
  });
}
