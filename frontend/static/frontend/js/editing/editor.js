// Changing a timetable by hand: entering and leaving, the bar of buttons, and saving.

import { on, post, setOffline } from "../dom.js";
import { t } from "../i18n.js";
import { attachDragging } from "./dragging.js";
import { attachFields } from "./fields.js";
import { attachHandles } from "./handles.js";
import { kept } from "./kept.js";
import { createSession } from "./session.js";

const byId = (id) => document.getElementById(id);
const button = (name) => document.querySelector(`#edit-bar [data-edit=${name}]`);

export function createEditor(store, graph) {
  let session = null;
  let before = null; // what the page showed, to go back to
  let safe = true;

  function keep() {
    const { edits, canRedo } = session;
    safe = kept.write({ edits, note: byId("edit-note").value }) || !edits.length;
    // Not `disabled`: that would drop the keyboard's focus at the last undo.
    button("undo").ariaDisabled = !edits.length;
    button("redo").ariaDisabled = !canRedo;
    button("save").ariaDisabled = !edits.length;
    button("discard").hidden = !edits.length;
    button("leave").hidden = edits.length > 0;
  }

  function tell(text, { stale = false } = {}) {
    byId("edit-notice").hidden = !text;
    byId("edit-notice-text").textContent = text ?? "";
    byId("edit-stale").hidden = !stale;
  }

  function open(edits) {
    session?.close();
    session = createSession(store, {
      url: byId("edit-bar").dataset.check,
      edits,
      onChange() {
        keep();
        tell(null);
      },
      onRefusal(edit, text) {
        if (edit?.near === undefined) tell(text);
        else store.set({ mistyped: { edit, text } });
      },
    });
    session.ask();
  }

  function begin() {
    if (store.state.editing || !store.state.loaded) return;
    const work = kept.read();
    const { panel, table } = store.state;
    before = { url: location.href, figures: byId("figures").innerHTML, table };
    // A reload must come back to this version, even if a newer one has been made by then.
    history.replaceState(history.state, "", byId("edit-bar").dataset.page);
    byId("edit-note").value = work?.note ?? "";
    store.set({ against: null });
    open(work?.edits ?? []);
    keep();
    store.set({
      editing: { step: Number(byId("edit-bar").dataset.step) },
      table: "broken",
      panel: panel === "train" ? panel : null,
      overlay: null,
    });
    graph.root.focus({ focusVisible: false });
  }

  function leave() {
    tell(null);
    history.replaceState(history.state, "", before.url);
    store.set({ drawing: session.saved, edited: false, overlay: null });
    store.set({ editing: null, table: before.table, mistyped: null });
    byId("figures").innerHTML = before.figures;
    session.ask();
    document.querySelector("[data-edit=begin]").focus();
  }

  let saving = false;
  async function save(carry_over = false) {
    if (saving || !session.edits.length) return;
    saving = true;
    const request = { edits: session.edits, note: byId("edit-note").value, carry_over };
    const answer = await post(byId("edit-bar").dataset.save, request).catch(() => null);
    setOffline(!answer?.ok);
    if (answer?.body.url) {
      kept.write(null);
      safe = true;
      return location.assign(answer.body.url);
    }
    saving = false;
    if (answer?.ok) tell(answer.body.refused, answer.body);
  }

  const commands = {
    undo: () => session.undo(),
    redo: () => session.redo(),
    discard() {
      session.undoAll();
      button("leave").focus();
    },
    leave,
    save: () => save(),
    carry: () => save(true),
  };
  on("click", "[data-edit]", ({ dataset }) => commands[dataset.edit]?.());
  on("input", "#edit-note", keep);
  on("keydown", "#edit-note", (_, event) => event.key === "Enter" && save());
  addEventListener("beforeunload", (event) => safe || event.preventDefault());

  document.addEventListener("keydown", (event) => {
    if (!store.state.editing || !(event.ctrlKey || event.metaKey)) return;
    const { target, code, shiftKey } = event;
    const typing = target.matches("input") && target.value !== target.defaultValue;
    const name = { KeyZ: shiftKey ? "redo" : "undo", KeyY: "redo", KeyS: "save" }[code];
    if (!name || (typing && name !== "save")) return;
    event.preventDefault();
    if (typing) target.dispatchEvent(new Event("change", { bubbles: true }));
    commands[name]();
  });

  store.watch(["editing"], ({ editing }) => {
    document.querySelector(".workspace").classList.toggle("editing", Boolean(editing));
    graph.root.setAttribute("aria-describedby", editing ? "edit-keys" : "graph-keys");
  });
  store.watch(["verdict"], ({ verdict, editing }) => {
    if (editing && verdict) byId("figures").innerHTML = verdict.figures;
  });
  store.watch(["edited"], ({ edited, editing }) => {
    if (!editing) return;
    const overlay = { trains: session.saved.trains, label: t("As saved"), fixed: true };
    store.set({ overlay: edited ? overlay : null });
  });
  store.watch(["picked"], ({ editing, picked }) => editing && picked !== null && session.ask());
  store.watch(["swaps"], () => session?.close());

  const actions = { add: (edit) => session.add(edit), tryOut: (edit) => session.tryOut(edit) };
  attachHandles(store, graph, actions);
  attachDragging(store, graph, actions);
  attachFields(store, actions);
  return { begin, judge: () => open([]) };
}
