// What every Plotly chart here shares.

import { number } from "./i18n.js";

const tokens = new Map();

/** A design token's value; Plotly cannot read CSS variables. */
export function token(name) {
  if (!tokens.has(name)) {
    tokens.set(
      name,
      getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim(),
    );
  }
  return tokens.get(name);
}

/** Plotly reads tags, entities and %{fields} in labels: this keeps users' text as text. */
export function plainText(text) {
  const escaped = text.replace(/[&<>%]/g, (char) => `&#${char.charCodeAt(0)};`);
  // A plot runs left to right, so Persian words need a direction of their own.
  return /[\u0621-\u064a]/.test(text) ? `\u2067${escaped}\u2069` : escaped;
}

export const FONT = "Vazirmatn, sans-serif";
export const CONFIG = {
  displayModeBar: false,
  showTips: false,
  doubleClick: false,
  showAxisRangeEntryBoxes: false,
};

export function baseLayout() {
  return {
    font: { family: FONT, size: 11, color: token("muted") },
    paper_bgcolor: token("paper"),
    plot_bgcolor: token("paper"),
    showlegend: false,
    hovermode: false,
  };
}

const ruler = document.createElement("canvas").getContext("2d");

export function textWidth(text, size) {
  ruler.font = `600 ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** The multiples of `step` from `low` to `high`. */
export function multiples(step, low, high) {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** Ticks at round numbers, in the page's own digits. */
export function roundAxis(low, high) {
  const rough = (high - low) / 5;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(
    [1, 2, 5, 10].map((n) => n * unit).find((size) => size >= rough),
    0.1,
  );
  const tickvals = multiples(step, low, high);
  return {
    range: [low, high],
    tickvals,
    ticktext: tickvals.map(number),
    gridcolor: token("grid-faint"),
    zeroline: false,
    fixedrange: true,
    automargin: true,
    ticklabelstandoff: 4,
  };
}
