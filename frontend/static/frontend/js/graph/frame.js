// The part of a scene that is in view, and where it falls on the screen.

import { textWidth } from "../plot.js";

export const STRIP_PX = 26;
export const LABEL_SIZE = 11;
const WIDEST_LABEL_PX = 150;
const LEAST_SPAN_S = 300;
const DEEPEST_ZOOM = 200;

export function shorten(text) {
  let short = text;
  for (let keep = 40; textWidth(short, LABEL_SIZE) > WIDEST_LABEL_PX; keep--) {
    short = `${text.slice(0, keep)}…`;
  }
  return short;
}

/** Margins are fixed here, not by Plotly, so that pixels and times convert without asking it. */
export function createFrame(scene, view, width, height) {
  const names = scene.stations.map((station) => textWidth(shorten(station.name), LABEL_SIZE));
  const margin = { l: Math.ceil(Math.max(...names)) + 20, r: 20, t: 16, b: 38 };
  const left = margin.l + STRIP_PX;
  const size = {
    x: Math.max(width - left - margin.r, 10),
    y: Math.max(height - margin.t - margin.b, 10),
  };
  const scale = { x: size.x / (view.x[1] - view.x[0]), y: size.y / (view.y[1] - view.y[0]) };
  return {
    view,
    // A screen past each side is drawn too, so that a pan has something to bring into view.
    drawnTimes: [2 * view.x[0] - view.x[1], 2 * view.x[1] - view.x[0]],
    width,
    height,
    margin,
    size,
    scale,
    toPixel: ({ x, y }) => ({
      x: left + (x - view.x[0]) * scale.x,
      y: margin.t + (y - view.y[0]) * scale.y,
    }),
    fromPixel: ({ x, y }) => ({
      x: view.x[0] + (x - left) / scale.x,
      y: view.y[0] + (y - margin.t) / scale.y,
    }),
    shows: ({ x, y }) => x >= view.x[0] && x <= view.x[1] && y >= view.y[0] && y <= view.y[1],
  };
}

/** Whether any stretch of a line may be in view. */
export function crosses({ points }, view) {
  const meets = (axis, a, b) =>
    Math.min(a[axis], b[axis]) <= view[axis][1] && Math.max(a[axis], b[axis]) >= view[axis][0];
  return points.slice(1).some((b, i) => meets("x", points[i], b) && meets("y", points[i], b));
}

function within([low, high], [least, most]) {
  if (high - low >= most - least) return [least, most];
  const shift = Math.max(least - low, 0) + Math.min(most - high, 0);
  return [low + shift, high + shift];
}

export function clamped(scene, view) {
  return { x: within(view.x, scene.reach.x), y: within(view.y, scene.reach.y) };
}

function scaled([low, high], factor, about = (low + high) / 2, leastSpan) {
  const allowed = Math.max(factor, Math.min(leastSpan / (high - low), 1));
  return [about + (low - about) * allowed, about + (high - about) * allowed];
}

/** A factor below 1 zooms in on that axis. The point `about` stays where it is. */
export function zoomed(scene, view, factor, about = {}) {
  return clamped(scene, {
    x: scaled(view.x, factor.x, about.x, LEAST_SPAN_S),
    y: scaled(view.y, factor.y, about.y, scene.corridor.km.at(-1) / DEEPEST_ZOOM),
  });
}

export function centred(scene, view, point) {
  const around = ([low, high], at) => [at - (high - low) / 2, at + (high - low) / 2];
  return clamped(scene, { x: around(view.x, point.x), y: around(view.y, point.y) });
}

/** Move by a share of what is in view. */
export function panned(scene, view, share) {
  const moved = ([low, high], by) => [low + (high - low) * by, high + (high - low) * by];
  return clamped(scene, { x: moved(view.x, share.x), y: moved(view.y, share.y) });
}
