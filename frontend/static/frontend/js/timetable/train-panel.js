// The picked train's full timetable.

import { element } from "../dom.js";
import { dayOffset, number, t, timeOfDay } from "../i18n.js";

const extensions = [];

/** Let `extend(row, call, train, state)` add to each row, drawn again when one of `keys` changes. */
export function extendCalls(store, keys, extend) {
  extensions.push(extend);
  store.watch(keys, (state) => showTrain(store, state));
}

function timeCell(seconds) {
  if (seconds === null) return element("td");
  const days = dayOffset(seconds);
  const parts = [timeOfDay(seconds), days && element("sup", {}, days)];
  return element("td", {}, element("span", { className: "clock" }, ...parts));
}

function prayerNote({ arrive, depart, prayers }) {
  const prayer = prayers.join(t(", "));
  if (arrive === null) return t("{prayer}, before boarding", { prayer });
  return depart === null ? t("{prayer}, after arriving", { prayer }) : prayer;
}

function callRow(call, drawing) {
  const atAnEnd = call.arrive === null || call.depart === null;
  const stand = atAnEnd ? 0 : call.depart - call.arrive;
  const stands = atAnEnd || stand > 0;
  const name = element(
    "th",
    { scope: "row" },
    element("bdi", {}, drawing.stations[call.station].name),
  );
  if (call.prayers.length) name.append(element("div", { className: "help" }, prayerNote(call)));
  const row = element(
    "tr",
    { className: stands ? "stands" : "passes" },
    name,
    timeCell(stands ? call.arrive : null),
    timeCell(call.depart),
    element("td", { className: "figure" }, stand ? number(stand / 60) : ""),
  );
  row.classList.toggle("prays", call.prayers.length > 0);
  return row;
}

function showTrain(store, state) {
  const { picked, drawing } = state;
  if (picked === null) return;
  const train = drawing?.trains.find((each) => each.number === picked);
  if (!train) return store.set({ picked: null });
  const panel = document.querySelector("[data-panel=train]");
  panel.querySelector("h2").textContent = t("Train {number}", { number: train.label });
  panel.querySelector(".badge").textContent = train.type;
  const rows = train.calls.map((call) => {
    const row = callRow(call, drawing);
    for (const extend of extensions) extend(row, call, train, state);
    return row;
  });
  panel.querySelector("tbody").replaceChildren(...rows);
}

export function attachTrainPanel(store) {
  store.watch(["picked", "drawing"], (state) => showTrain(store, state));
}
