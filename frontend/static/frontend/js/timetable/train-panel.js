// The picked train's full timetable.

import { element } from "../dom.js";
import { dayOffset, number, t, timeOfDay } from "../i18n.js";

const extensions = [];

/** Let `extend(row, call, train, state)` add to each row, drawn again when one of `keys` changes. */
export function extendCalls(store, keys, extend) {
  extensions.push(extend);
  store.watch(keys, (state) => showTrain(store, state));
}

/** Redraw a part without losing the focus of a `data-field` in it, or what is half typed there. */
export function keepingFocus(part, redraw) {
  const old = document.activeElement;
  if (!part.contains(old) || !old.dataset.field) return redraw();
  const typing = old.matches("input:not([aria-invalid])") && old.value !== old.defaultValue;
  const [value, selection] = [old.value, [old.selectionStart, old.selectionEnd]];
  // A browser reports a field that is removed in mid-typing as changed.
  const ignore = (event) => event.stopPropagation();
  part.addEventListener("change", ignore);
  redraw();
  part.removeEventListener("change", ignore);
  const field = part.querySelector(`[data-field="${CSS.escape(old.dataset.field)}"]`);
  field?.focus({ preventScroll: true });
  if (!field?.matches("input")) return;
  if (!typing) return field.select();
  field.value = value;
  field.setSelectionRange(...selection);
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
  keepingFocus(panel, () => panel.querySelector("tbody").replaceChildren(...rows));
}

export function attachTrainPanel(store) {
  store.watch(["picked", "drawing"], (state) => showTrain(store, state));
}
