// Why a train waits: under each stop in its panel, and when the pointer is on the stop.

import { element, get, setOffline } from "../dom.js";
import { number, t } from "../i18n.js";
import { extendCalls } from "../timetable/train-panel.js";

const minutes = ({ seconds }) => t("{minutes} min", { minutes: number(seconds / 60) });

/** The causes are those of the stored version, so they are kept back from a changed drawing. */
function causesAt(train, call, { waits, edited }) {
  return (!edited && waits?.get(train.number)?.get(call.station)) || [];
}

function causeList(causes) {
  const item = (cause) =>
    element(
      "li",
      { className: cause.kind },
      element("span", {}, cause.text),
      element("span", { className: "nowrap" }, minutes(cause)),
    );
  return element("ul", { className: "causes" }, ...causes.map(item));
}

function addCauses(row, call, train, state) {
  const causes = causesAt(train, call, state);
  if (!causes.length) return;
  // The list names the prayers itself, unless they fit into a planned stop.
  if (call.arrive !== null && causes.some(({ kind }) => kind === "prayer"))
    row.querySelector(".help")?.remove();
  row.cells[0].append(causeList(causes));
}

export function attachWaits(store, graph) {
  let asked;
  async function load({ drawing }) {
    const url = document.getElementById("why")?.dataset.waits;
    if (url === asked || !drawing) return;
    asked = url;
    store.set({ waits: null });
    if (!url) return;
    try {
      const { trains } = await (await get(url)).json();
      if (url !== asked) return;
      store.set({ waits: new Map(trains.map(([train, stops]) => [train, new Map(stops)])) });
    } catch {
      asked = undefined;
      setOffline(true);
    }
  }
  store.watch(["swaps", "drawing"], load);
  const note = t("Save the changes to see why it waits.");
  const caption = element("caption", { className: "help while-edited" }, note);
  document.querySelector("[data-panel=train] table").prepend(caption);
  extendCalls(store, ["waits", "edited"], addCauses);
  graph.addHint((hit, state) => {
    if (hit.kind !== "train" || hit.from !== hit.to) return [];
    const causes = causesAt(hit.line.train, hit.from, state);
    return causes.map((cause) => `${cause.text} · ${minutes(cause)}`);
  });
}
