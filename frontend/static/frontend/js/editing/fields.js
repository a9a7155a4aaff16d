// In the train's panel: times to type, and the station of each prayer stop to choose.

import { element, on } from "../dom.js";
import { dayOffset, t, timeOfDay } from "../i18n.js";
import { extendCalls, keepingFocus } from "../timetable/train-panel.js";
import { isChosen } from "./handles.js";

function timeField(call, train, event, { drawing, mistyped }) {
  const station = drawing.stations[call.station].name;
  const field = element("input", {
    dir: "ltr",
    autocomplete: "off",
    defaultValue: `${timeOfDay(call[event])} ${dayOffset(call[event])}`.trim(),
    ariaLabel:
      event === "arrive"
        ? t("Arrival at {station}", { station })
        : t("Departure from {station}", { station }),
  });
  Object.assign(field.dataset, {
    field: `${train.number} ${event} ${call.station}`,
    event,
    station: call.station,
    near: call[event],
  });
  const edit = mistyped?.edit;
  if (edit?.train !== train.number || edit.station !== call.station || !(event in edit)) {
    return field;
  }
  field.value = edit[event];
  field.ariaInvalid = "true";
  field.setAttribute("aria-describedby", "time-error");
  return field;
}

function withFields(row, call, train, state) {
  if (!state.editing) return;
  if (call.arrive !== null && row.matches(".stands"))
    row.cells[1].replaceChildren(timeField(call, train, "arrive", state));
  if (call.depart !== null) row.cells[2].replaceChildren(timeField(call, train, "depart", state));
  if (isChosen(call, state.handle)) row.ariaCurrent = "true";
  if (!row.querySelector("[aria-invalid]")) return;
  const error = { className: "errorlist", id: "time-error", role: "alert" };
  row.cells[0].append(element("div", error, state.mistyped.text));
}

function prayerField({ prayer, day, name, station, options }) {
  const option = (value, text) => element("option", { value }, text);
  const select = element(
    "select",
    {},
    option("", t("No stop")),
    ...options.map((each) => option(each.station, each.text)),
  );
  select.value = station ?? "";
  Object.assign(select.dataset, { field: `${prayer} ${day}`, prayer, day });
  return element("label", {}, element("span", { className: "mark" }), name, select);
}

export function attachFields(store, { add }) {
  extendCalls(store, ["editing", "handle", "mistyped"], withFields);
  store.watch(["handle"], () =>
    document.querySelector("[data-panel=train] [aria-current]")?.scrollIntoView({ block: "nearest" }),
  );

  const prayers = document.getElementById("prayer-choices");
  store.watch(["editing", "picked", "prayerChoices"], ({ editing, picked, prayerChoices }) => {
    const choices = editing && prayerChoices?.train === picked ? prayerChoices.choices : [];
    // An open list must not be closed by an answer that changes nothing in it.
    const signature = JSON.stringify(choices);
    if (prayers.dataset.choices === signature) return;
    prayers.dataset.choices = signature;
    keepingFocus(prayers, () => prayers.replaceChildren(...choices.map(prayerField)));
  });

  on("change", "#prayer-choices select", ({ dataset, value }) => {
    const { prayer, day } = dataset;
    add({ train: store.state.picked, prayer, day: Number(day), station: value || null });
  });

  function commit(field) {
    const { event, station, near } = field.dataset;
    if (field.value === field.defaultValue && !field.ariaInvalid) return;
    field.defaultValue = field.value;
    field.ariaInvalid = null;
    add({ train: store.state.picked, station, [event]: field.value, near: Number(near) });
    // Not at once: the key that ended the typing is still moving the focus.
    if (store.state.mistyped) setTimeout(() => store.set({ mistyped: null }));
  }
  on("change", "[data-panel=train] input[data-event]", commit);
  on("keydown", "[data-panel=train] input[data-event]", (field, { key }) => {
    if (key === "Enter") commit(field);
    if (key !== "Escape") return;
    field.value = field.defaultValue;
    store.set({ mistyped: null });
  });
  store.watch(["picked"], () => store.set({ mistyped: null }));
}
