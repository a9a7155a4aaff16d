/** A page's state. Parts of the page share nothing else: each watches the keys that it shows. */
export function createStore(initial) {
  let state = initial;
  const watchers = [];
  return {
    get state() {
      return state;
    },

    set(changes) {
      const changed = Object.keys(changes).filter((key) => changes[key] !== state[key]);
      state = { ...state, ...changes };
      for (const { keys, react } of watchers) {
        if (keys.some((key) => changed.includes(key))) react(state);
      }
    },

    /** Call `react` now, and whenever one of `keys` gets a new value. */
    watch(keys, react) {
      watchers.push({ keys, react });
      react(state);
    },
  };
}
