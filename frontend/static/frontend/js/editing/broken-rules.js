// The checker's verdict, as marks on the graph and as a list in words.

import { element, on } from "../dom.js";
import { kmOf } from "../graph/places.js";
import { joined } from "../graph/traces.js";
import { DAY, number, t } from "../i18n.js";
import { token } from "../plot.js";

const REACH_PX = 10;
const SIGNS_APART_PX = 36;

/** The checker may name a daily timetable's clash by another day's run, far out of view. */
function timesOf({ start, end }, { drawing, reach }) {
  const days = drawing.daily && start > reach.x[1] ? Math.ceil((start - reach.x[1]) / DAY) : 0;
  return [start - days * DAY, (end ?? start) - days * DAY];
}

/** A rule that names no station is broken on the train's line, where it is at that time. */
function stationsOf(rule, { drawing }) {
  if (rule.stations.length || rule.start === null) return rule.stations;
  const train = drawing.trains.find((each) => each.number === rule.trains[0]);
  const middle = (rule.start + (rule.end ?? rule.start)) / 2;
  const call = train?.calls.find((each) => (each.depart ?? each.arrive) >= middle);
  return call ? [call.station] : [];
}

function marksOf({ verdict, scene }) {
  return (verdict?.broken ?? []).flatMap((rule) => {
    const stations = stationsOf(rule, scene);
    const km = kmOf(scene, stations);
    if (rule.start === null || !km.length || km.length < stations.length) return [];
    const [start, end] = timesOf(rule, scene);
    const [top, bottom] = [Math.min(...km), Math.max(...km)];
    return [{ rule, start, end, top, bottom, x: (start + end) / 2, y: (top + bottom) / 2 }];
  });
}

/** Two trains can clash all along the line: each clash is shaded, but signs must not hide it. */
function spaced(marks, { scale }) {
  const kept = [];
  for (const mark of marks) {
    const apart = ({ x, y }) =>
      Math.hypot((x - mark.x) * scale.x, (y - mark.y) * scale.y) >= SIGNS_APART_PX;
    if (kept.every(apart)) kept.push(mark);
  }
  return kept;
}

function markTraces(state) {
  const marks = marksOf(state);
  const signs = spaced(marks, state.frame);
  const box = ({ start, end, top, bottom }) =>
    [start, end, end, start, start].map((x, i) => ({ x, y: i === 2 || i === 3 ? bottom : top }));
  return [
    {
      ...joined(marks.filter(({ rule }) => rule.stations.length).map(box)),
      meta: "broken-spans",
      mode: "lines",
      fill: "toself",
      fillcolor: token("broken-span"),
      line: { width: 1, color: token("danger") },
    },
    {
      meta: "broken-rules",
      x: signs.map(({ x }) => x),
      y: signs.map(({ y }) => y),
      mode: "markers",
      marker: { symbol: "circle-x-open", size: 14, color: token("danger"), line: { width: 2 } },
    },
  ];
}

function item(rule, index) {
  const button = element("button", { type: "button" }, rule.text);
  button.dataset.broken = index;
  if (rule.unavoidable) button.prepend(element("span", { className: "badge" }, t("Unavoidable")));
  return element("li", {}, button);
}

function showList({ verdict, editing }) {
  const tab = document.querySelector("[data-table=broken]");
  if (!tab) return;
  const broken = verdict?.broken ?? [];
  tab.hidden = !editing && !broken.length;
  const count = tab.querySelector(".badge");
  count.textContent = number(verdict?.count ?? 0);
  count.classList.toggle("bad", broken.length > 0);
  const unlisted = (verdict?.count ?? 0) - broken.length;
  const last = unlisted
    ? t("And {count} more.", { count: number(unlisted) })
    : verdict && !broken.length && t("No rule is broken.");
  document
    .querySelector("#broken-table ul")
    .replaceChildren(...broken.map(item), ...(last ? [element("li", {}, last)] : []));
}

export function attachBrokenRules(store, graph) {
  graph.addLayer(["verdict"], markTraces);
  graph.addHint((hit, state) => {
    const { scale } = graph.frame();
    const near = ({ x, y }) =>
      Math.hypot((x - hit.point.x) * scale.x, (y - hit.point.y) * scale.y) <= REACH_PX;
    return marksOf(state)
      .filter(near)
      .slice(0, 3)
      .map(({ rule }) => rule.text);
  });
  store.watch(["swaps"], ({ table }) =>
    store.set({ verdict: null, table: table === "broken" ? null : table }),
  );
  store.watch(["verdict", "editing"], showList);

  on("click", "[data-broken]", ({ dataset }) => {
    const { verdict, scene, picked } = store.state;
    const rule = verdict.broken[dataset.broken];
    if (!rule.trains.includes(picked)) store.set({ picked: rule.trains[0] ?? null });
    const [start, end] = rule.start === null ? [null, null] : timesOf(rule, scene);
    graph.zoomTo({ stations: stationsOf(rule, scene), start, end });
    if (store.state.editing) graph.root.focus({ focusVisible: false });
  });
}
