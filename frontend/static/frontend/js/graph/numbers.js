// Train numbers, each on its line wherever it covers no other and no prayer stop.

import { plainText, textWidth, token } from "../plot.js";
import { LABEL_SIZE, shorten } from "./frame.js";
import { prayerStops } from "./traces.js";

const HEIGHT_PX = 18;
const STRIDE_PX = 10;

/** Places along a line, from its start, a few pixels apart and in view. */
function* placesOn({ points }, frame) {
  const [start, end] = frame.view.x;
  for (let i = 1; i < points.length; i++) {
    const [a, b] = [points[i - 1], points[i]];
    const [from, to] = [Math.max(a.x, start), Math.min(b.x, end)];
    if (a.y === b.y || from >= to) continue;
    const slope = (b.y - a.y) / (b.x - a.x);
    const stride = STRIDE_PX / Math.hypot(frame.scale.x, slope * frame.scale.y);
    for (let x = from; x < to; x += stride) yield { x, y: a.y + (x - a.x) * slope };
  }
}

function boxAt(place, width, frame) {
  const half = { x: (width / 2 + 2) / frame.scale.x, y: HEIGHT_PX / 2 / frame.scale.y };
  return {
    low: { x: place.x - half.x, y: place.y - half.y },
    high: { x: place.x + half.x, y: place.y + half.y },
  };
}

function overlap(a, b) {
  return a.low.x < b.high.x && b.low.x < a.high.x && a.low.y < b.high.y && b.low.y < a.high.y;
}

export function numberTrace(lines, picked, frame) {
  const isPicked = (line) => line.train.number === picked;
  const today = lines.filter((line) => !line.shift);
  const labels = [];
  const taken = prayerStops(today).map((stop) => boxAt(stop, 4, frame));
  for (const line of today.toSorted((a, b) => isPicked(b) - isPicked(a))) {
    const label = shorten(line.train.label);
    const width = textWidth(label, LABEL_SIZE);
    for (const place of placesOn(line, frame)) {
      const box = boxAt(place, width, frame);
      if (!frame.shows(box.low) || !frame.shows(box.high)) continue;
      if (taken.some((other) => overlap(box, other))) continue;
      taken.push(box);
      labels.push({ ...place, label, strong: picked === null || isPicked(line) });
      break;
    }
  }
  return {
    meta: "numbers",
    mode: "text",
    x: labels.map((each) => each.x),
    y: labels.map((each) => each.y),
    text: labels.map((each) => plainText(each.label)),
    textfont: {
      size: LABEL_SIZE,
      weight: 600,
      color: labels.map((each) => token(each.strong ? "ink" : "rule-firm")),
    },
  };
}
