// The choice of corridor, direction and train types, and the key to the graph's marks.

import { element, on } from "../dom.js";
import { lookOf } from "../graph/traces.js";
import { t } from "../i18n.js";

const SVG = "http://www.w3.org/2000/svg";

function swatch({ color, width, dash }) {
  const [svg, path] = ["svg", "path"].map((tag) => document.createElementNS(SVG, tag));
  const stroke = {
    d: "M0 6h24",
    stroke: color,
    "stroke-width": width + 0.5,
    "stroke-dasharray": dash,
  };
  for (const [name, value] of Object.entries(stroke)) path.setAttribute(name, value);
  svg.setAttribute("class", "swatch");
  svg.ariaHidden = "true";
  svg.append(path);
  return svg;
}

/** Leaves a control alone if its choices are the same, so that a search does not close it. */
function refill(control, choices, make) {
  const signature = JSON.stringify(choices);
  if (control.dataset.choices === signature) return;
  control.dataset.choices = signature;
  control.replaceChildren(...choices.map(make));
}

export function attachFilters(store) {
  const [corridor, direction, types] = ["corridor", "direction", "types"].map((id) =>
    document.getElementById(id),
  );
  const option = ([value, text]) => element("option", { value }, text);

  store.watch(["scene"], ({ scene }) => {
    document.getElementById("tools").hidden = !scene;
    if (!scene) return;
    const { drawing, stations } = scene;
    refill(
      corridor,
      drawing.corridors.map(({ name }, index) => [index, name]),
      option,
    );
    corridor.value = drawing.corridors.indexOf(scene.corridor);
    corridor.parentElement.hidden = drawing.corridors.length < 2;

    const towards = (station) => t("Towards {station}", { station: station.name });
    refill(
      direction,
      [
        ["", t("Both directions")],
        ["down", towards(stations.at(-1))],
        ["up", towards(stations[0])],
      ],
      option,
    );
    direction.value = store.state.direction;

    refill(types, drawing.types, (type) => {
      const box = element("input", {
        type: "checkbox",
        value: type,
        checked: !store.state.hiddenTypes.includes(type),
      });
      return element("label", {}, box, swatch(lookOf(drawing, type)), element("bdi", {}, type));
    });

    const present = {
      prayer: scene.bands.length > 0,
      room: stations.some((station) => station.prayer_room),
      closure: scene.closures.length > 0,
      single: scene.corridor.tracks.includes(1),
      double: scene.corridor.tracks.includes(2),
    };
    for (const item of document.querySelectorAll("[data-key]"))
      item.hidden = !present[item.dataset.key];
  });

  const dashedKey = document.getElementById("dashed-key");
  store.watch(["overlay"], ({ overlay }) => {
    dashedKey.hidden = !overlay;
    dashedKey.querySelector("bdi").textContent = overlay?.label ?? "";
    dashedKey.querySelector("button").hidden = Boolean(overlay?.fixed);
  });
  on("click", "#dashed-key button", () => {
    store.set({ overlay: null });
    document.getElementById("graph").focus({ focusVisible: false });
  });

  corridor.addEventListener("change", () =>
    store.set({ corridor: Number(corridor.value), view: null, direction: "" }),
  );
  direction.addEventListener("change", () => store.set({ direction: direction.value }));
  on("change", "#types", () => {
    store.set({
      hiddenTypes: [...types.querySelectorAll("input:not(:checked)")].map((box) => box.value),
    });
  });
}
