// The trains that the planner has pinned for the next search, in the train panel or in the form.

import { on } from "../dom.js";
import { joined } from "../graph/traces.js";
import { token } from "../plot.js";

const boxes = () => [...document.querySelectorAll("#ask-body [name=pin]")];

function pinTraces({ lines, pinned }) {
  const held = lines.filter((line) => !line.shift && pinned.includes(line.train.number));
  return [
    {
      ...joined(held.map((line) => line.points)),
      meta: "pinned",
      mode: "lines",
      opacity: 0.22,
      line: { color: token("ink"), width: 8 },
    },
  ];
}

export function attachPins(store, graph, whenFilled) {
  store.set({ pinned: [] });
  graph.addLayer(["pinned"], pinTraces, { behind: true });

  function show() {
    const { pinned, picked } = store.state;
    for (const box of boxes()) box.checked = pinned.includes(box.value);
    const [pin, rest] = ["[data-pin]", "[data-solve-rest]"].map((s) => document.querySelector(s));
    if (!pin) return;
    pin.ariaPressed = pinned.includes(picked);
    rest.hidden = !pinned.length;
  }
  store.watch(["pinned", "picked", "swaps"], show);
  whenFilled(show);

  const pin = (chosen) => store.set({ pinned: chosen.map((box) => box.value) });
  on("change", "#ask-body [name=pin]", () => pin(boxes().filter((box) => box.checked)));
  on("click", "[data-pin-all]", ({ dataset }) => pin(dataset.pinAll ? boxes() : []));
  on("click", "[data-pin]", () => {
    const { pinned, picked } = store.state;
    const others = pinned.filter((number) => number !== picked);
    store.set({ pinned: pinned.includes(picked) ? others : [...others, picked] });
  });
}
