// Words, digits and clocks in the page's language.

export const DAY = 86400;

const strings = JSON.parse(document.getElementById("script-strings").textContent);
const language = document.documentElement.lang;
const figures = new Intl.NumberFormat(language, { maximumFractionDigits: 1 });
const twoDigits = new Intl.NumberFormat(language, { minimumIntegerDigits: 2 });

/** Translate an English text and fill in its {name} fields. */
export function t(text, fields = {}) {
  return (strings[text] || text).replace(/\{(\w+)\}/g, (_, name) => fields[name]);
}

export function number(value) {
  return figures.format(value);
}

/** The time on the wall at so many seconds from the service day's midnight. */
export function timeOfDay(seconds) {
  const rest = ((Math.round(seconds) % DAY) + DAY) % DAY;
  const parts = [Math.floor(rest / 3600), Math.floor(rest / 60) % 60];
  if (rest % 60) parts.push(rest % 60);
  return parts.map((part) => twoDigits.format(part)).join(":");
}

/** "+1" on the morning after the service day; nothing on the day itself. */
export function dayOffset(seconds) {
  const days = Math.floor(seconds / DAY);
  return days ? `${days > 0 ? "+" : "−"}${number(Math.abs(days))}` : "";
}

/** Both together, kept left to right inside a Persian sentence. */
export function clock(seconds) {
  return `\u2066${`${timeOfDay(seconds)} ${dayOffset(seconds)}`.trim()}\u2069`;
}
