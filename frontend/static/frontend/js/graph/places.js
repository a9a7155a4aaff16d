// From stations and times to what the graph shows.

import { clamped } from "./frame.js";

const LEAST_SPAN_S = 2 * 3600;
const LEAST_SHARE_OF_LINE = 0.2;

/** The km of those of the stations that lie on the scene's corridor. */
export function kmOf({ corridor }, stations) {
  return stations.map((code) => corridor.km[corridor.stations.indexOf(code)]).filter(Number.isFinite);
}

function around(values, least) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const half = Math.max((high - low) * 1.3, least) / 2;
  return [(low + high) / 2 - half, (low + high) / 2 + half];
}

/** Bring a place and a time into view, on another corridor if this one does not have the place. */
export function zoomTo(store, { stations = [], start = null, end = null }) {
  if (!store.state.scene) return;
  const has = (corridor) => stations.every((code) => corridor.stations.includes(code));
  const other = store.state.drawing.corridors.findIndex(has);
  if (!has(store.state.scene.corridor) && other >= 0) store.set({ corridor: other, direction: "" });
  const { scene } = store.state;
  const [km, times] = [kmOf(scene, stations), [start, end].filter((time) => time !== null)];
  const view = {
    x: times.length ? around(times, LEAST_SPAN_S) : scene.home.x,
    y: km.length ? around(km, LEAST_SHARE_OF_LINE * scene.corridor.km.at(-1)) : scene.home.y,
  };
  store.set({ view: clamped(scene, view) });
}
