// A drawing from the server, laid out along one corridor: x is seconds, y is km.

import { DAY } from "../i18n.js";

// More days than this on one screen are a thicket, so the graph opens on the first.
const LONGEST_HOME_S = 2.5 * DAY;

/** The stretches of a train's journey that lie on the corridor, as lists of calls with a km. */
function runsOf(train, corridor, position) {
  const runs = [];
  let previous;
  for (const [index, call] of train.calls.entries()) {
    const at = position.get(call.station);
    if (at !== undefined) {
      if (Math.abs(at - previous) !== 1) runs.push([]);
      runs.at(-1).push({ ...call, index, km: corridor.km[at] });
    }
    previous = at;
  }
  return runs.filter((run) => run.length > 1);
}

function pointsOf(run, shift) {
  return run.flatMap((call) => {
    const times = new Set([call.arrive, call.depart].filter((time) => time !== null));
    return [...times].map((time) => ({ x: time + shift, y: call.km, call }));
  });
}

function lineOf(train, run, shift) {
  const direction = run[0].km < run[1].km ? "down" : "up";
  return { train, run, shift, direction, points: pointsOf(run, shift) };
}

/** Whole days by which something from `start` to `end` can move and still touch `span`. */
function repeats(daily, start, end, span) {
  if (!daily) return [0];
  const shifts = [];
  for (let day = Math.ceil((span[0] - end) / DAY); start + day * DAY <= span[1]; day++) {
    shifts.push(day * DAY);
  }
  return shifts;
}

function spanOf(runs, fallback) {
  if (!runs.length) return fallback;
  const starts = runs.map(({ run }) => run[0].arrive ?? run[0].depart);
  const ends = runs.map(({ run }) => run.at(-1).depart ?? run.at(-1).arrive);
  return [Math.min(...starts), Math.max(...ends)];
}

/** To round times, so that the view holds still while a search moves the first and last trains. */
function roundedOut(start, end) {
  const unit = end - start > DAY / 3 ? 3600 : 600;
  return [Math.floor(start / unit - 0.25) * unit, Math.ceil(end / unit + 0.25) * unit];
}

function bandsOf(drawing, corridor) {
  return drawing.windows
    .map(({ name, at }) => ({
      name,
      edge: corridor.stations.flatMap((code, i) =>
        Object.hasOwn(at, code) ? [{ y: corridor.km[i], ...at[code] }] : [],
      ),
    }))
    .filter((band) => band.edge.length > 1);
}

function closuresOf(drawing, corridor, position, reach) {
  return drawing.closures.flatMap((closure) => {
    const [from, to] = [position.get(closure.from), position.get(closure.to)];
    if (Math.abs(from - to) !== 1) return [];
    return repeats(drawing.daily, closure.start, closure.end, reach).map((shift) => ({
      closure,
      x: [closure.start + shift, closure.end + shift],
      y: [corridor.km[from], corridor.km[to]],
    }));
  });
}

/**
 * Everything there is to draw. A line with a `shift` is yesterday's or tomorrow's run of its
 * train. `home` is the first view, `whole` fits all trains, and `reach` is as far as one may go.
 */
export function buildScene(drawing, corridorIndex) {
  const corridor = drawing.corridors[corridorIndex] ?? drawing.corridors[0];
  if (!corridor) return null;
  const position = new Map(corridor.stations.map((code, index) => [code, index]));
  const runs = drawing.trains.flatMap((train) =>
    runsOf(train, corridor, position).map((run) => ({ train, run })),
  );
  const [start, end] = spanOf(runs, drawing.span);
  const length = corridor.km.at(-1);
  const whole = { x: roundedOut(start, end), y: [-0.015 * length, 1.015 * length] };
  const home =
    end - start > LONGEST_HOME_S ? { ...whole, x: roundedOut(start, start + DAY) } : whole;
  const reach = [start - DAY / 2, end + DAY / 2];
  const lines = runs.flatMap((each) =>
    repeats(drawing.daily, ...spanOf([each]), reach).map((shift) =>
      lineOf(each.train, each.run, shift),
    ),
  );
  return {
    drawing,
    corridor,
    stations: corridor.stations.map((code, i) => ({
      code,
      km: corridor.km[i],
      ...drawing.stations[code],
    })),
    lines,
    bands: bandsOf(drawing, corridor),
    closures: closuresOf(drawing, corridor, position, reach),
    home,
    whole,
    reach: { x: reach, y: whole.y },
  };
}

/** The lines that the planner's filters let through. */
export function shownLines({ scene, direction, hiddenTypes }) {
  return (scene?.lines ?? []).filter(
    (line) =>
      (!direction || line.direction === direction) && !hiddenTypes.includes(line.train.type),
  );
}
