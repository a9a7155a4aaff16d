// The picked train's full timetable.

import { element } from "../dom.js";
import { dayOffset, number, t, timeOfDay } from "../i18n.js";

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

export function attachTrainPanel(store) {
  const panel = document.querySelector("[data-panel=train]");
  store.watch(["picked", "drawing"], ({ picked, drawing }) => {
    if (picked === null) return;
    const train = drawing?.trains.find((each) => each.number === picked);
    if (!train) return store.set({ picked: null });
    panel.querySelector("h2").textContent = t("Train {number}", { number: train.label });
    panel.querySelector(".badge").textContent = train.type;
    panel
      .querySelector("tbody")
      .replaceChildren(...train.calls.map((call) => callRow(call, drawing)));
  });
}
