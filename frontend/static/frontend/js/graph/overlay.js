// A second timetable, dashed, wherever it differs from the one on the graph.

import { token } from "../plot.js";
import { buildScene, shownLines } from "./scene.js";
import { joined, prayerStops } from "./traces.js";

const timesOf = ({ calls }) => calls.map(({ arrive, depart }) => [arrive, depart]).join();
let last = {};

function sceneOf(overlay, scene) {
  if (last.overlay !== overlay || last.scene !== scene) {
    const { drawing, corridor } = scene;
    const shown = new Map(drawing.trains.map((train) => [train.number, timesOf(train)]));
    const trains = overlay.trains.filter((train) => shown.get(train.number) !== timesOf(train));
    const built = buildScene({ ...drawing, trains, corridors: [corridor], daily: false }, 0);
    last = { overlay, scene, built };
  }
  return last.built;
}

export function overlayTraces(state) {
  if (!state.overlay) return [];
  const lines = shownLines({ ...state, scene: sceneOf(state.overlay, state.scene) });
  const isPicked = (line) => line.train.number === state.picked;
  const dashed = (some, width, opacity) => ({
    ...joined(some.map((line) => line.points)),
    meta: "overlay",
    mode: "lines",
    opacity,
    line: { color: token("ink"), width, dash: "5px,4px" },
  });
  const stops = prayerStops(lines);
  const strength = lines.some(isPicked) ? 0.25 : 0.8;
  return [
    dashed(
      lines.filter((line) => !isPicked(line)),
      lines.length > 3 ? 1 : 2,
      strength,
    ),
    dashed(lines.filter(isPicked), 2, 1),
    {
      meta: "overlay-prayers",
      x: stops.map((stop) => stop.x),
      y: stops.map((stop) => stop.y),
      mode: "markers",
      opacity: strength,
      marker: { symbol: "diamond-open", size: 8, color: token("ink") },
    },
  ];
}
