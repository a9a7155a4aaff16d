// Loads what the page stands for: a finished result once, or a running search until it ends.

import { get, setOffline } from "../dom.js";

const FIRST_POLL_MS = 120;
const POLL_MS = 600;
const RETRY_MS = 2000;

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Ask until the server answers, or until the page has moved on from `result`. */
async function ask(result, url) {
  while (result.isConnected) {
    try {
      const answer = await (await get(url)).json();
      setOffline(false);
      return result.isConnected ? answer : null;
    } catch {
      setOffline(true);
      await pause(RETRY_MS);
    }
  }
  return null;
}

function showProgress({ status, seconds, figures }) {
  document.getElementById("search-status").textContent = status;
  document.getElementById("search-progress").value = seconds;
  if (figures) document.getElementById("figures").innerHTML = figures;
}

async function follow(result, store) {
  if (!store.state.panel) store.set({ panel: "search" });
  // A search that goes on from the timetable on the screen leaves it there until it has another.
  let seen = "continues" in result.dataset && store.state.drawing ? 0 : -1;
  for (;;) {
    const began = performance.now();
    const news = await ask(result, `${result.dataset.progress}?seen=${seen}`);
    if (!news) return;
    if (!news.active) return result.dispatchEvent(new Event("finished"));
    showProgress(news);
    store.set({ search: news.search, drawing: news.drawing ?? store.state.drawing });
    seen = news.best;
    // A big timetable is asked for less often: drawing it takes time from the search.
    await pause(Math.max(seen ? POLL_MS : FIRST_POLL_MS, 2 * (performance.now() - began)));
  }
}

async function load(result, store) {
  const answer = await ask(result, result.dataset.drawing);
  if (!answer) return;
  store.set({ ...answer, loaded: true });
  // With no timetable there is nothing to chart, and the reasons need the room.
  if (!answer.drawing.trains.length) store.set({ panel: null });
}

export function attachResult(store) {
  let current;
  function start() {
    const result = document.getElementById("result");
    if (result === current) return;
    current = result;
    const version = Number(result.dataset.version) || null;
    store.set({ version, loaded: false, overlay: null, swaps: store.state.swaps + 1 });
    (result.dataset.progress ? follow : load)(result, store);
  }
  document.addEventListener("htmx:afterSettle", start);
  start();
}
