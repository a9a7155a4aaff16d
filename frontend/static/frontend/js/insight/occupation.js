// The tracks of one station with their trains, under the graph and on its time axis.

import { element, get, on, oncePerFrame, setOffline } from "../dom.js";
import { createFrame } from "../graph/frame.js";
import { lookOf } from "../graph/traces.js";
import { DAY, clock, number, t } from "../i18n.js";
import { multiples, textWidth } from "../plot.js";

const LABEL_SIZE = 11;
const LABEL_GAP_PX = 10;
const MOST_EMPTY_TRACKS = 1;

/** The slots in view. A daily plan is one day, laid end to end. */
function slotsInView({ slots, step }, daily, [from, to]) {
  const shifts = daily ? multiples(DAY, from - DAY, to) : [0];
  const laid = shifts.flatMap((shift) =>
    slots.map((slot) => {
      const [start, end] = [slot.arrive, slot.depart + step];
      const day = daily ? [Math.max(start, 0), Math.min(end, DAY)] : [start, end];
      const goesOn = day[0] > start && day[0] + shift > from;
      return { ...slot, shift, start: day[0] + shift, end: day[1] + shift, goesOn };
    }),
  );
  return laid.filter(({ start, end }) => end > from && start < to);
}

function describe(slot, train) {
  const [start, end] = [slot.arrive, slot.depart].map((time) => clock(time + slot.shift));
  const fields = { train: train.label, track: number(slot.track), start, end };
  return slot.arrive === slot.depart
    ? t("Train {train} passes on track {track} at {start}", fields)
    : t("Train {train} stands on track {track} from {start} to {end}", fields);
}

/** One track's bars. A number is written where it has room, that of the picked train first. */
function bars(slots, { drawing, picked }, pixelOf) {
  const trains = new Map(drawing.trains.map((train) => [train.number, train]));
  const labelled = new Map();
  const pickedFirst = slots.toSorted((a, b) => (b.train === picked) - (a.train === picked));
  for (const slot of pickedFirst.filter(({ train, goesOn }) => trains.has(train) && !goesOn)) {
    const from = Math.max(pixelOf(slot.start), 0);
    const to = from + textWidth(trains.get(slot.train).label, LABEL_SIZE) + LABEL_GAP_PX;
    const clear = [...labelled.values()].every((other) => to <= other.from || from >= other.to);
    if (clear) labelled.set(slot, { from, to });
  }
  return slots.flatMap((slot) => {
    const train = trains.get(slot.train);
    if (!train) return [];
    const words = describe(slot, train);
    const bar = element("button", { type: "button", title: words, ariaLabel: words, tabIndex: -1 });
    const left = Math.max(pixelOf(slot.start), 0);
    bar.dataset.slot = slot.train;
    bar.dataset.at = slot.start;
    bar.ariaPressed = slot.train === picked;
    bar.classList.toggle("passes", slot.arrive === slot.depart);
    bar.style.left = `${left}px`;
    bar.style.width = `${pixelOf(slot.end) - left}px`;
    bar.style.color = lookOf(drawing, train.type).color;
    if (labelled.has(slot)) bar.append(element("span", {}, train.label));
    return [bar];
  });
}

function lane(track, beyond, content, place) {
  const name = beyond ? t("No track") : t("Track {track}", { track: number(track) });
  const label = element("bdi", {}, name);
  const rail = element("div", {}, ...content);
  label.style.width = `${place.left}px`;
  rail.style.width = `${place.width}px`;
  return element("div", { className: beyond ? "lane beyond" : "lane" }, label, rail);
}

function showVerdict({ needed, tracks }) {
  const badge = document.getElementById("occupation-verdict");
  const fields = { needed: number(needed), tracks: number(tracks) };
  const overfull = tracks !== null && needed > tracks;
  badge.classList.toggle("bad", overfull);
  badge.textContent = overfull
    ? t("Overfull. Tracks needed: {needed}; it has {tracks}", fields)
    : tracks === null
      ? t("Tracks needed: {needed}; it has no limit", fields)
      : t("Tracks needed: {needed} of {tracks}", fields);
}

function draw(state, graph) {
  const { occupation, scene, view } = state;
  const chart = document.getElementById("occupation");
  if (!chart?.offsetParent || !occupation || !scene) return;
  const box = graph.root.getBoundingClientRect();
  const frame = createFrame(scene, view ?? scene.home, box.width, box.height);
  const [from] = frame.view.x;
  const left = box.left - chart.getBoundingClientRect().left + frame.toPixel({ x: from, y: 0 }).x;
  const pixelOf = (time) => (time - from) * frame.scale.x;
  const slots = slotsInView(occupation, scene.drawing.daily, frame.view.x);
  const { needed, tracks } = occupation;
  const count = Math.max(needed, Math.min(tracks ?? 0, needed + MOST_EMPTY_TRACKS));
  const focused = chart.querySelector(":focus")?.dataset;
  chart.replaceChildren(
    ...multiples(1, 1, count).map((track) => {
      const here = slots.filter((slot) => slot.track === track);
      const place = { left, width: frame.size.x };
      return lane(track, track > (tracks ?? count), bars(here, state, pixelOf), place);
    }),
  );
  const all = inOrder(chart);
  const again = all.find(({ dataset: d }) => d.at === focused?.at && d.slot === focused.slot);
  if (all.length) (again ?? all[0]).tabIndex = 0;
  again?.focus();
  showVerdict(occupation);
}

function inOrder(chart) {
  return [...chart.querySelectorAll("[data-slot]")].sort((a, b) => a.dataset.at - b.dataset.at);
}

export function attachOccupation(store, graph) {
  let chosen = null;
  async function load() {
    const select = document.getElementById("occupied-station");
    if (!select) return;
    if ([...select.options].some((option) => option.value === chosen)) select.value = chosen;
    const station = select.value;
    try {
      const answer = await get(`${select.dataset.url}?${new URLSearchParams({ station })}`);
      const occupation = await answer.json();
      if (select.isConnected && select.value === station) store.set({ occupation });
    } catch {
      setOffline(true);
    }
  }
  function choose(station) {
    chosen = station;
    load();
  }

  on("filled", "#tracks-table", load);
  on("change", "#occupied-station", ({ value }) => choose(value));
  graph.root.addEventListener("click", (event) => {
    const hit = graph.hitAt(event);
    if (hit?.kind !== "station" || !document.getElementById("tracks-table")) return;
    store.set({ table: "tracks" });
    choose(hit.station.code);
  });
  on("click", "[data-slot]", ({ dataset }) => {
    store.set({ picked: store.state.picked === dataset.slot ? null : dataset.slot });
  });
  on("keydown", "[data-slot]", (bar, event) => {
    const all = inOrder(bar.closest("#occupation"));
    const next = all[all.indexOf(bar) + { ArrowLeft: -1, ArrowRight: 1 }[event.key]];
    if (!next) return;
    event.preventDefault();
    [bar.tabIndex, next.tabIndex] = [-1, 0];
    next.focus();
  });

  const redraw = oncePerFrame(() => draw(store.state, graph));
  store.watch(["swaps"], () => store.set({ occupation: null }));
  store.watch(["occupation", "scene", "view", "picked", "table"], redraw);
  new ResizeObserver(redraw).observe(graph.root);
}
