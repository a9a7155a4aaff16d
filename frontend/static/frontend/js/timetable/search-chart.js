// The best timetable so far and the bound, against the time searched.

import { number } from "../i18n.js";
import { CONFIG, baseLayout, roundAxis, token } from "../plot.js";

function series({ points, seconds }, key, line) {
  const known = points.filter((point) => point[key] !== null);
  const last = known
    .slice(-1)
    .map((point) => ({ ...point, seconds: Math.max(seconds, point.seconds) }));
  const all = [...known, ...last];
  return {
    meta: key,
    x: all.map((point) => point.seconds),
    y: all.map((point) => point[key]),
    mode: "lines",
    line: { shape: "hv", ...line },
  };
}

export function attachSearchChart(store) {
  const panel = document.querySelector("[data-panel=search]");
  store.watch(["search", "panel"], ({ search }) => {
    if (!search || panel.hidden) return;
    const traces = [
      series(search, "bound", { color: token("muted"), width: 1.5, dash: "4px,3px" }),
      series(search, "best", { color: token("accent"), width: 2.5 }),
    ];
    for (const { meta, y } of traces) {
      panel.querySelector(`[data-value=${meta}]`).textContent = y.length ? number(y.at(-1)) : "–";
    }
    const values = traces.flatMap((trace) => trace.y);
    const [low, high] = values.length ? [Math.min(...values), Math.max(...values)] : [0, 10];
    const room = Math.max((high - low) / 8, 1);
    const layout = {
      ...baseLayout(),
      margin: { l: 48, r: 20, t: 8, b: 24 },
      xaxis: roundAxis(0, Math.max(search.seconds, 0.5)),
      yaxis: roundAxis(Math.max(low - room, -room / 8), high + room),
    };
    Plotly.react(panel.querySelector(".search-chart"), traces, layout, {
      ...CONFIG,
      staticPlot: true,
    });
  });
}
