// The time and distance axes, with as many labels as fit and no more.

import { DAY, dayOffset, timeOfDay } from "../i18n.js";
import { multiples, plainText, textWidth, token } from "../plot.js";
import { LABEL_SIZE, STRIP_PX, shorten } from "./frame.js";

const HOUR = 3600;
const STEPS_S = [60, 300, 600, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY];
const TIME_LABEL_PX = 42;
const GRID_LINE_PX = 5;
const STATION_LABEL_PX = 18;

function stepFor(frame, pixels, steps = STEPS_S) {
  const least = pixels / frame.scale.x;
  return steps.find((step) => step >= least) ?? Math.ceil(least / DAY) * DAY;
}

function timeTicks(frame, step) {
  return multiples(step, ...frame.drawnTimes);
}

function timeLabel(seconds, drawing) {
  const day = seconds % DAY === 0 ? drawing.days[seconds / DAY] : undefined;
  return `${timeOfDay(seconds)}<br>${day ? `<b>${plainText(day)}</b>` : dayOffset(seconds)}`;
}

/** Midnight's label is the widest, with its date: it needs room beside a time or another date. */
function labelStep({ days }, frame) {
  const widest = Math.max(0, ...Object.values(days).map((day) => textWidth(day, LABEL_SIZE)));
  const step = stepFor(frame, Math.max(TIME_LABEL_PX, (widest + TIME_LABEL_PX) / 2));
  return step < DAY ? step : Math.max(step, stepFor(frame, widest + 8));
}

function timeAxis(scene, frame) {
  const labelled = timeTicks(frame, labelStep(scene.drawing, frame));
  return {
    type: "linear",
    range: [...frame.view.x],
    domain: [STRIP_PX / (STRIP_PX + frame.size.x), 1],
    zeroline: false,
    tickangle: 0,
    ticklabelstandoff: 4,
    showgrid: false,
    tickvals: labelled,
    ticktext: labelled.map((seconds) => timeLabel(seconds, scene.drawing)),
  };
}

/** The most important stations first, each only where it leaves room for those before it. */
function labelledStations(scene, frame) {
  const last = scene.stations.length - 1;
  const rank = (station, index) =>
    index === 0 || index === last ? Number.MAX_SAFE_INTEGER : station.rank;
  const ranked = scene.stations
    .map((station, index) => ({ station, rank: rank(station, index) }))
    .sort((a, b) => b.rank - a.rank);
  const chosen = [];
  for (const { station } of ranked) {
    const apart = (other) => Math.abs(other.km - station.km) * frame.scale.y >= STATION_LABEL_PX;
    if (chosen.every(apart)) chosen.push(station);
  }
  return chosen.sort((a, b) => a.km - b.km);
}

function distanceAxis(scene, frame) {
  const labelled = labelledStations(scene, frame);
  const [top, bottom] = frame.view.y;
  return {
    type: "linear",
    anchor: "x2",
    range: [bottom, top],
    fixedrange: top <= scene.reach.y[0] && bottom >= scene.reach.y[1],
    zeroline: false,
    showgrid: false,
    tickfont: { color: token("ink") },
    tickvals: labelled.map((station) => station.km),
    ticktext: labelled.map((station) => plainText(shorten(station.name))),
  };
}

/** Parallel lines as one stroke that turns at the sheet's edges: far cheaper than a path each. */
function ruled(axis, places, ends, color) {
  const along = places.flatMap((_, i) => (i % 2 ? ends.toReversed() : ends));
  const across = places.flatMap((place) => [place, place]);
  const [x, y] = axis === "x" ? [across, along] : [along, across];
  return {
    x,
    y,
    mode: "lines",
    line: { color: token(color), width: 1, simplify: false },
    meta: "grid",
  };
}

/** The layout's axes, and the grid as traces: hours firmer than ten minutes, at any zoom. */
export function axes(scene, frame) {
  const firm = stepFor(
    frame,
    2 * GRID_LINE_PX,
    STEPS_S.filter((step) => step >= HOUR),
  );
  const faint = stepFor(frame, GRID_LINE_PX, [60, 600, 1800, firm]);
  const xaxis = timeAxis(scene, frame);
  const yaxis = distanceAxis(scene, frame);
  const height = [0, scene.corridor.km.at(-1)];
  const strip = {
    type: "linear",
    domain: [0, xaxis.domain[0]],
    range: [0, STRIP_PX],
    fixedrange: true,
    visible: false,
  };
  return {
    layout: { xaxis, xaxis2: strip, yaxis },
    traces: [
      ruled("x", timeTicks(frame, faint), height, "grid-faint"),
      ruled("y", scene.corridor.km, scene.reach.x, "grid-faint"),
      ruled("x", timeTicks(frame, firm), height, "grid-firm"),
      ruled("y", yaxis.tickvals, scene.reach.x, "grid-firm"),
    ],
  };
}
