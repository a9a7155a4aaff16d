// The edits made to one version, with undo and redo. The server works out what they come to.

import { post, setOffline } from "../dom.js";

const RETRY_MS = 2000;

/** `onChange()` follows each change of the list; `onRefusal(edit, text)` an edit that is dropped. */
export function createSession(store, { url, edits: earlier, onChange, onRefusal }) {
  const saved = store.state.drawing;
  let edits = earlier;
  let undone = [];
  let trying = null; // the edit of a drag that is still under way
  let [asking, outdated, closed] = [false, false, false];

  function show(answer, asked, picked) {
    const moved = new Map(answer.trains.map((train) => [train.number, train]));
    const trains = saved.trains.map((train) => moved.get(train.number) ?? train);
    const edited = moved.size > 0;
    store.set({
      // A moved train must not move the view under the planner's hand.
      view: store.state.view ?? (asked.length ? store.state.scene.home : null),
      drawing: edited ? { ...saved, trains } : saved,
      edited,
      verdict: answer,
      prayerChoices: { train: picked, choices: answer.prayers },
    });
  }

  function drop(edit, text) {
    if (edit === trying) trying = null;
    edits = edits.filter((each) => each !== edit);
    onChange();
    onRefusal(edit, text);
    outdated = true;
  }

  /** One request at a time; whatever happens meanwhile goes into the next. */
  async function ask() {
    outdated = true;
    if (asking) return;
    asking = true;
    while (outdated && !closed) {
      outdated = false;
      const asked = trying ? [...edits, trying] : edits;
      const { picked } = store.state;
      const query = new URLSearchParams({ train: picked ?? "" });
      const answer = await post(`${url}?${query}`, { edits: asked }).catch(() => null);
      if (closed) break;
      setOffline(!answer?.ok);
      if (!answer?.ok) {
        outdated = true;
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      } else if (answer.body.refused) {
        drop(asked.at(answer.body.edit ?? -1), answer.body.refused);
      } else show(answer.body, asked, picked);
    }
    asking = false;
  }

  function change(done, waiting) {
    [edits, undone, trying] = [done, waiting, null];
    onChange();
    ask();
  }

  return {
    saved,
    ask,
    get edits() {
      return edits;
    },
    get canRedo() {
      return undone.length > 0;
    },
    add: (edit) => change([...edits, edit], []),
    undo: () => edits.length && change(edits.slice(0, -1), [...undone, edits.at(-1)]),
    redo: () => undone.length && change([...edits, undone.at(-1)], undone.slice(0, -1)),
    /** Take back every edit, in a way that Redo can bring back. */
    undoAll: () => change([], [...undone, ...edits.toReversed()]),
    tryOut(edit) {
      trying = edit;
      ask();
    },
    close() {
      closed = true;
    },
  };
}
