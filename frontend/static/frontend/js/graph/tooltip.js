// Words for what lies under the pointer.

import { element } from "../dom.js";
import { clock, number, t } from "../i18n.js";

const OFFSET_PX = 14;

function aboutTrain({ line, from, to }, name) {
  const at = (seconds) => clock(seconds + line.shift);
  const title = t("Train {number}", { number: line.train.label });
  const day =
    line.shift < 0 ? t("an earlier day's run") : line.shift > 0 ? t("a later day's run") : "";
  const head = [title, line.train.type, day].filter(Boolean).join(" · ");
  if (from !== to) {
    return [
      head,
      t("Leaves {station} at {time}", { station: name(from.station), time: at(from.depart) }),
      t("Reaches {station} at {time}", { station: name(to.station), time: at(to.arrive) }),
    ];
  }
  return [
    head,
    t("Stands at {station} from {start} to {end}", {
      station: name(from.station),
      start: at(from.arrive),
      end: at(from.depart),
    }),
    ...from.prayers.map((prayer) => t("Prayer stop: {prayer}", { prayer })),
  ];
}

const DESCRIPTIONS = {
  train: aboutTrain,
  closure: ({ closure, x }, name) => [
    t("Closed from {start} to {end}", { start: clock(x[0]), end: clock(x[1]) }),
    t("{origin} to {destination}", { origin: name(closure.from), destination: name(closure.to) }),
  ],
  window: ({ band, station, times }) => [
    `${band.name} · ${station.name}`,
    t("Adhan at {time}", { time: clock(times.adhan) }),
    t("Reach a prayer room by {time}", { time: clock(times.deadline) }),
  ],
  station: ({ station }) => [
    station.name,
    t("km {km}", { km: number(station.km) }),
    station.tracks && t("Tracks: {count}", { count: number(station.tracks) }),
    station.prayer_room && t("Has a prayer room"),
  ],
};

export function createTooltip() {
  const box = element("div", { className: "tooltip", hidden: true, role: "tooltip" });
  document.body.append(box);
  return {
    hide() {
      box.hidden = true;
    },

    show(hit, drawing, { clientX, clientY }, more) {
      const lines = DESCRIPTIONS[hit.kind](hit, (code) => drawing.stations[code].name);
      lines.push(...more);
      box.replaceChildren(...lines.filter(Boolean).map((text) => element("div", {}, text)));
      box.hidden = false;
      const beside = (at, size, room) =>
        at + OFFSET_PX + size > room ? at - OFFSET_PX - size : at + OFFSET_PX;
      box.style.left = `${beside(clientX, box.offsetWidth, innerWidth)}px`;
      box.style.top = `${beside(clientY, box.offsetHeight, innerHeight)}px`;
    },
  };
}
