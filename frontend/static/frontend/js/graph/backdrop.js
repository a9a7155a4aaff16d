// What lies behind the trains: the track, prayer windows and closures.

import { plainText, textWidth, token } from "../plot.js";
import { LABEL_SIZE } from "./frame.js";
import { joined } from "./traces.js";

function area(meta, outlines, style) {
  const closed = outlines.map((points) => [...points, points[0]]);
  return { ...joined(closed), meta, mode: "lines", fill: "toself", line: { width: 0 }, ...style };
}

function box({ x, y }) {
  return [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ].map(([i, j]) => ({ x: x[i], y: y[j] }));
}

/** From km to km, each stretch of the corridor that has so many tracks. */
function stretches({ km, tracks }, count) {
  const found = [];
  for (const [i, each] of tracks.entries()) {
    if (each !== count) continue;
    if (tracks[i - 1] !== count) found.push([km[i]]);
    found.at(-1)[1] = km[i + 1];
  }
  return found;
}

/** One rail or two beside the station names, a shade across single track, and prayer rooms. */
export function trackTraces(scene) {
  const [single, double] = [1, 2].map((count) => stretches(scene.corridor, count));
  const rail = (x) => (ends) => ends.map((y) => ({ x, y }));
  const rooms = scene.stations.filter((station) => station.prayer_room);
  const rails = [...single.map(rail(19)), ...double.map(rail(17)), ...double.map(rail(21))];
  return [
    area(
      "single-track",
      single.map((y) => box({ x: scene.reach.x, y })),
      { fillcolor: token("single-track") },
    ),
    {
      ...joined(rails),
      meta: "rails",
      xaxis: "x2",
      mode: "lines",
      line: { color: token("muted"), width: 1.5 },
    },
    {
      meta: "prayer-rooms",
      x: rooms.map(() => 8),
      y: rooms.map((station) => station.km),
      xaxis: "x2",
      mode: "markers",
      marker: { size: 4.5, color: token("prayer-room") },
    },
  ];
}

function outline({ edge }, from, to) {
  const side = (key) => edge.map((point) => ({ x: point[key], y: point.y }));
  return [...side(from), ...side(to).reverse()];
}

/** Firmer from the adhan to the deadline, fainter from there to the close. */
export function bandTraces({ bands }) {
  return [
    area(
      "prayer-windows",
      bands.map((band) => outline(band, "adhan", "deadline")),
      { fillcolor: token("band") },
    ),
    area(
      "prayer-closes",
      bands.map((band) => outline(band, "deadline", "close")),
      { fillcolor: token("band-late") },
    ),
  ];
}

/** Each prayer's name over the start of its band. */
export function bandLabels({ bands }, frame) {
  const top = (band) => band.edge.find((point) => point.y >= frame.view.y[0]) ?? band.edge.at(-1);
  const labels = [];
  let free = frame.view.x[0];
  for (const band of bands.toSorted((a, b) => top(a).adhan - top(b).adhan)) {
    const x = Math.max(top(band).adhan, free);
    const end = x + (textWidth(band.name, LABEL_SIZE) + 8) / frame.scale.x;
    if (x >= top(band).close || end > frame.view.x[1]) continue;
    free = end;
    labels.push({
      x,
      y: 1,
      yref: "paper",
      xanchor: "left",
      yanchor: "bottom",
      borderpad: 0,
      showarrow: false,
      text: plainText(band.name),
      font: { color: token("caution") },
    });
  }
  return labels;
}

export function closureTrace({ closures }) {
  const color = token("closure");
  return area("closures", closures.map(box), {
    line: { width: 1, color },
    fillpattern: { shape: "/", size: 5, solidity: 0.25, fgcolor: color, bgcolor: "rgba(0,0,0,0)" },
  });
}
