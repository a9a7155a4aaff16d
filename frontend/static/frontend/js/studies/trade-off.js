// The two charts of the early-prayer trade-off, drawn again whenever their card is replaced.

import { number } from "../i18n.js";
import { CONFIG, baseLayout, roundAxis, token } from "../plot.js";

const settings = new Intl.NumberFormat(document.documentElement.lang);

function padded(values, least) {
  const [low, high] = values.length ? [Math.min(...values), Math.max(...values)] : [0, 0];
  const room = Math.max((high - low) / 8, least);
  return [low - room, high + room];
}

/** The timetable in force: a level line, and a diamond if its rules give it a place on the axis. */
function mark(point, key, across) {
  const color = token("caution");
  const level = { x: across, y: [point[key], point[key]], mode: "lines" };
  const diamond = { x: [point.x], y: [point[key]], mode: "markers" };
  return [
    { ...level, line: { color, width: 1, dash: "4px,3px" } },
    { ...diamond, marker: { symbol: "diamond-open", size: 15, color, line: { width: 2 } } },
  ].map((trace) => ({ ...trace, meta: "in force", hoverinfo: "skip" }));
}

async function draw(chart, { points, inForce }) {
  const key = chart.dataset.plots;
  const known = (point) => typeof point?.[key] === "number";
  const solved = points.filter(known);
  const marked = known(inForce) ? [inForce] : [];
  const across = padded([...points, ...marked].flatMap((point) => point.x ?? []), 0.01);
  const [low, high] = padded([...solved, ...marked].map((point) => point[key]), 1);
  const [tickvals, gridcolor] = [points.map((point) => point.x), token("rule")];
  const curve = {
    meta: "points",
    x: solved.map((point) => point.x),
    y: solved.map((point) => point[key]),
    text: solved.map((point) => number(point[key])),
    mode: "lines+markers",
    hoverinfo: "text",
    line: { color: token("accent"), width: 2 },
    marker: { size: 9 },
  };
  const layout = {
    ...baseLayout(),
    hovermode: "closest",
    dragmode: false,
    margin: { l: 48, r: 12, t: 8, b: 24 },
    xaxis: { ...roundAxis(...across), tickvals, ticktext: tickvals.map(settings.format), gridcolor },
    yaxis: { ...roundAxis(Math.max(low, -0.4), high), gridcolor },
  };
  const traces = [...marked.flatMap((point) => mark(point, key, across)), curve];
  await Plotly.newPlot(chart, traces, layout, { ...CONFIG, responsive: true });
  const surface = chart.querySelector(".nsewdrag");
  chart.on("plotly_hover", () => (surface.style.cursor = "pointer"));
  chart.on("plotly_unhover", () => (surface.style.cursor = ""));
  chart.on("plotly_click", (click) => {
    const { timetable } = solved[click.points[0].pointIndex];
    document.getElementById(`trade-off-${timetable}`).click();
  });
}

function drawNew() {
  for (const chart of document.querySelectorAll("[data-plots]:empty")) {
    draw(chart, JSON.parse(chart.closest("[data-trade-off]").dataset.tradeOff));
  }
}

document.addEventListener("htmx:afterSwap", drawNew);
document.addEventListener("htmx:afterSettle", ({ target }) =>
  target.querySelector("input[aria-invalid=true]")?.focus(),
);
document.addEventListener("htmx:beforeCleanupElement", ({ target }) => {
  if (target.dataset?.plots) Plotly.purge(target);
});
drawNew();
