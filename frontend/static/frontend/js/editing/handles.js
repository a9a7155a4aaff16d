// The departure of the picked train that the arrow keys move, and the rings that can be dragged.

import { clock, t } from "../i18n.js";
import { token } from "../plot.js";

const LONG_NUDGE = 10;
const SHORTEST_NUDGE_S = 15;

const stands = (call) => call.arrive !== null && call.depart > call.arrive;

/** A step of the scenario, or a minute where steps are too fine to be of use. */
export function nudgeOf({ step }) {
  return step >= SHORTEST_NUDGE_S ? step : Math.ceil(60 / step) * step;
}

/** The picked train's departures from its stops, and the chosen one, as points with a call. */
export function handlesOf({ scene, picked, handle }) {
  return scene.lines
    .filter((line) => line.train.number === picked && !line.shift)
    .flatMap((line) => line.run)
    .filter((call) => call.depart !== null && (stands(call) || isChosen(call, handle)))
    .map((call) => ({ x: call.depart, y: call.km, call }));
}

/** With no station chosen it is the origin, whose departure moves the whole train. */
export function isChosen(call, handle) {
  return handle ? call.station === handle : call.arrive === null;
}

function handleTraces(state) {
  if (!state.editing) return [];
  const handles = handlesOf(state);
  const chosen = handles.map(({ call }) => isChosen(call, state.handle));
  return [
    {
      meta: "handles",
      x: handles.map(({ x }) => x),
      y: handles.map(({ y }) => y),
      mode: "markers",
      cliponaxis: false,
      marker: {
        size: chosen.map((is) => (is ? 11 : 8)),
        color: chosen.map((is) => token(is ? "accent" : "paper")),
        opacity: 1,
        line: { color: token("accent"), width: 1.5 },
      },
    },
  ];
}

function pickedTrain({ drawing, picked }) {
  return drawing?.trains.find((train) => train.number === picked);
}

function status(state) {
  const train = pickedTrain(state);
  if (!train) return t("Drag a train, or pick one with a click or the N key.");
  const call = train.calls.find((each) => isChosen(each, state.handle)) ?? train.calls[0];
  const fields = {
    number: train.label,
    station: state.drawing.stations[call.station].name,
    time: clock(call.depart),
  };
  return call.arrive === null
    ? t("← → move all of train {number}, leaving at {time}. ↑ ↓ choose a later departure.", fields)
    : t("← → move train {number} from {station} on, leaving at {time}.", fields);
}

export function attachHandles(store, graph, { add }) {
  /** To the station above or below on the graph, whichever way the train runs. */
  function choose(down) {
    const { scene, picked, handle } = store.state;
    const line = scene.lines.find((each) => each.train.number === picked);
    const leaving = pickedTrain(store.state).calls.slice(0, -1);
    const at = leaving.findIndex((call) => isChosen(call, handle));
    const next = leaving[at + ((line?.direction !== "up") === down ? 1 : -1)];
    if (next) store.set({ handle: next.arrive === null ? null : next.station });
  }

  function nudge(sign, { shiftKey }) {
    const { picked, handle, editing } = store.state;
    const shift_s = sign * nudgeOf(editing) * (shiftKey ? LONG_NUDGE : 1);
    add({ train: picked, station: handle, shift_s });
  }

  const keys = {
    ArrowLeft: (event) => nudge(-1, event),
    ArrowRight: (event) => nudge(1, event),
    ArrowUp: () => choose(false),
    ArrowDown: () => choose(true),
  };
  graph.root.addEventListener(
    "keydown",
    (event) => {
      const { editing, picked } = store.state;
      if (!editing || picked === null || !keys[event.code]) return;
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      keys[event.code](event);
    },
    { capture: true },
  );

  store.watch(["picked"], () => store.set({ handle: null }));
  store.watch(["editing", "picked", "handle", "drawing"], (state) => {
    if (state.editing) document.getElementById("edit-status").textContent = status(state);
  });
  graph.addLayer(["editing", "handle"], handleTraces);
}
