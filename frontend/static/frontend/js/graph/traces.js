// The trains. All lines of one look share a trace, so that Plotly's work does not grow with them.

import { token } from "../plot.js";

const COLOURS = 6;
// Colour is never the only sign: each type also has its own stroke.
const STROKES = [
  { width: 2.2, dash: "solid" },
  { width: 1.2, dash: "solid" },
  { width: 1.6, dash: "9px,2px,2px,2px" },
  { width: 2, dash: "2px,2px" },
  { width: 1.4, dash: "14px,3px" },
];
const OTHER_DAY_OPACITY = 0.25;
const NOT_PICKED_OPACITY = 0.4;

export function lookOf(drawing, type) {
  const index = drawing.types.indexOf(type);
  return { color: token(`series-${index % COLOURS}`), ...STROKES[index % STROKES.length] };
}

/** Lists of points as one trace's x and y, with a gap between lists. */
export function joined(lists) {
  const along = (axis) => lists.flatMap((points) => [...points.map((point) => point[axis]), null]);
  return { x: along("x"), y: along("y") };
}

function lineTrace(meta, lines, look, opacity) {
  return { ...joined(lines.map((line) => line.points)), meta, mode: "lines", line: look, opacity };
}

/** The middle of each stop that is made for prayer. */
export function prayerStops(lines) {
  return lines.flatMap(({ run, shift }) =>
    run
      .filter((call) => call.prayers.length && call.arrive !== null && call.depart !== null)
      .map((call) => ({ x: (call.arrive + call.depart) / 2 + shift, y: call.km })),
  );
}

function prayerTrace(meta, lines, size, opacity) {
  const stops = prayerStops(lines);
  return {
    meta,
    x: stops.map((stop) => stop.x),
    y: stops.map((stop) => stop.y),
    mode: "markers",
    opacity,
    marker: {
      symbol: "diamond",
      size,
      color: token("prayer"),
      line: { color: token("ink"), width: 1 },
    },
  };
}

export function trainTraces(drawing, lines, picked) {
  const today = lines.filter((line) => !line.shift);
  const otherDays = lines.filter((line) => line.shift);
  const chosen = today.filter((line) => line.train.number === picked);
  const opacity = chosen.length ? NOT_PICKED_OPACITY : 1;
  const byType = (meta, some, strength) =>
    drawing.types.map((type) =>
      lineTrace(
        meta,
        some.filter((line) => line.train.type === type),
        lookOf(drawing, type),
        strength,
      ),
    );
  const traces = [
    ...byType("other-days", otherDays, OTHER_DAY_OPACITY * opacity),
    prayerTrace("other-days-prayers", otherDays, 6, OTHER_DAY_OPACITY * opacity),
    ...byType("trains", today, opacity),
    prayerTrace("prayer-stops", today, 7, opacity),
  ];
  if (!chosen.length) return traces;
  return [
    ...traces,
    lineTrace("picked-halo", chosen, { color: token("paper"), width: 7 }, 0.9),
    lineTrace("picked", chosen, { ...lookOf(drawing, chosen[0].train.type), width: 3.2 }, 1),
    prayerTrace("picked-prayers", chosen, 11, 1),
  ];
}
