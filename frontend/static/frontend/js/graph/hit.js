// What lies under the pointer. Plotly knows only a line's corners; a planner points anywhere on it.

const REACH_PX = 7;

function distanceToSegment(point, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.min(Math.max(along, 0), 1);
  return Math.hypot(point.x - a.x - share * dx, point.y - a.y - share * dy);
}

/** The nearest train, with the calls at the ends of its nearest stretch: the same one at a stop. */
function trainAt(pixel, lines, frame) {
  const time = frame.fromPixel(pixel).x;
  const slack = REACH_PX / frame.scale.x;
  let best = null;
  for (const line of lines) {
    for (let i = 1; i < line.points.length; i++) {
      const [a, b] = [line.points[i - 1], line.points[i]];
      if (b.x < time - slack || a.x > time + slack) continue;
      // A stop is short and today's train is firmer: both win a near tie.
      const bias = (a.call === b.call ? -1.5 : 0) + (line.shift ? 1.5 : 0);
      const distance = distanceToSegment(pixel, frame.toPixel(a), frame.toPixel(b)) + bias;
      if (distance < (best?.distance ?? REACH_PX))
        best = { distance, line, from: a.call, to: b.call };
    }
  }
  return best;
}

function between(value, [a, b]) {
  return value >= Math.min(a, b) && value <= Math.max(a, b);
}

function nearest(places, key, y) {
  return places.reduce((a, b) => (Math.abs(a[key] - y) <= Math.abs(b[key] - y) ? a : b));
}

/** One of: a train, a closure, a prayer window, a station (beside the plot), or null. */
export function hitAt(pixel, scene, lines, frame) {
  const point = frame.fromPixel(pixel);
  if (!between(point.y, frame.view.y)) return null;
  const station = nearest(scene.stations, "km", point.y);
  if (point.x < frame.view.x[0]) return { kind: "station", station };
  if (!frame.shows(point)) return null;
  const train = trainAt(pixel, lines, frame);
  if (train) return { kind: "train", ...train };
  const closed = scene.closures.find(({ x, y }) => between(point.x, x) && between(point.y, y));
  if (closed) return { kind: "closure", ...closed };
  for (const band of scene.bands) {
    const times = band.edge.find((each) => each.y === station.km);
    if (times && between(point.x, [times.adhan, times.close]))
      return { kind: "window", band, station, times };
  }
  return null;
}
