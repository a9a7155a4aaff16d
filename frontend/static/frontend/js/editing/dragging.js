// Dragging a train, or one departure with all that follows. Plotly has no dragging of its own.

import { element } from "../dom.js";
import { clock, number, t } from "../i18n.js";
import { handlesOf, nudgeOf } from "./handles.js";

const GRIP_PX = 6;
const LEAST_DRAG_PX = 3;
const SVG = "http://www.w3.org/2000/svg";

/** A line that follows the pointer at once, while the server works out the real times. */
function createGhost(root) {
  const [svg, line] = ["svg", "polyline"].map((tag) => document.createElementNS(SVG, tag));
  const label = element("div", { className: "tooltip" });
  svg.classList.add("ghost");
  svg.append(line);
  return {
    show(pixels, text, { clientX, clientY }) {
      line.setAttribute("points", pixels.map(({ x, y }) => `${x},${y}`).join(" "));
      label.textContent = text;
      root.append(svg, label);
      label.style.left = `${Math.min(clientX + 14, innerWidth - label.offsetWidth)}px`;
      label.style.top = `${clientY - 36}px`;
    },
    hide() {
      svg.remove();
      label.remove();
    },
  };
}

export function attachDragging(store, graph, { add, tryOut }) {
  const { root } = graph;
  const ghost = createGhost(root);
  let drag = null;

  function ringAt(event) {
    const [{ scale }, at] = [graph.frame(), graph.pointAt(event)];
    const away = ({ x, y }) => Math.hypot((x - at.x) * scale.x, (y - at.y) * scale.y);
    const near = handlesOf(store.state).filter((ring) => away(ring) <= GRIP_PX);
    return near.sort((a, b) => away(a) - away(b))[0];
  }

  /** The line that is taken hold of and, unless it moves whole, the call that it moves from. */
  function grip(event) {
    const { scene, picked } = store.state;
    const ring = ringAt(event);
    if (ring) {
      const holds = ({ train, shift, run }) =>
        train.number === picked && !shift && run.includes(ring.call);
      return { line: scene.lines.find(holds), call: ring.call };
    }
    const hit = graph.hitAt(event);
    if (hit?.kind !== "train") return null;
    return { line: hit.line, call: event.shiftKey ? hit.from : hit.line.train.calls[0] };
  }

  function follow(event) {
    const { line, call, start, station } = drag;
    if (drag.seconds === null && Math.abs(event.clientX - start.clientX) < LEAST_DRAG_PX) return;
    const frame = graph.frame();
    const unit = nudgeOf(store.state.editing);
    const seconds = Math.round((event.clientX - start.clientX) / frame.scale.x / unit) * unit;
    const moving = line.points.filter(({ x }) => x - line.shift >= call.depart);
    const minutes = `\u2066${seconds < 0 ? "−" : "+"}${number(Math.abs(seconds) / 60)}\u2069`;
    ghost.show(
      moving.map(({ x, y }) => frame.toPixel({ x: x + seconds, y })),
      t("{minutes} min: leaves at {time}", { minutes, time: clock(call.depart + seconds) }),
      event,
    );
    if (seconds === drag.seconds) return;
    drag.seconds = seconds;
    tryOut(seconds ? { train: line.train.number, station, shift_s: seconds } : null);
  }

  function end(keep) {
    const { line, station, seconds } = drag;
    drag = null;
    ghost.hide();
    store.set({ picked: line.train.number });
    store.set({ handle: station });
    if (keep && seconds) add({ train: line.train.number, station, shift_s: seconds });
    else if (seconds !== null) tryOut(null);
  }

  let held = false; // from the press on a train until its click, which is not one on the graph
  root.addEventListener(
    "pointerdown",
    (event) => {
      const taken = store.state.editing && event.button === 0 && grip(event);
      held = Boolean(taken);
      if (!taken) return;
      // Without its mouse events, Plotly does not begin to pan.
      event.preventDefault();
      root.focus({ focusVisible: false });
      root.setPointerCapture(event.pointerId);
      const station = taken.call.arrive === null ? null : taken.call.station;
      drag = { ...taken, station, start: event, seconds: null };
    },
    { capture: true },
  );
  for (const type of ["touchstart", "click"]) {
    root.addEventListener(type, (event) => held && event.stopImmediatePropagation(), {
      capture: true,
      passive: true,
    });
  }
  root.addEventListener("pointermove", (event) => drag && follow(event));
  root.addEventListener("pointerup", () => drag && end(true));
  root.addEventListener("pointercancel", () => drag && end(false));
  root.addEventListener(
    "keydown",
    (event) => {
      if (!drag || event.key !== "Escape") return;
      event.preventDefault();
      end(false);
    },
    { capture: true },
  );
}
