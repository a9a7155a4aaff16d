// Unsaved work, kept in the browser for each planner and version, so that it survives a reload.

const key = () => `manzel.edits.${document.getElementById("edit-bar").dataset.kept}`;

export const kept = {
  /** `{ edits, note }`, or null. */
  read() {
    try {
      return JSON.parse(localStorage.getItem(key()));
    } catch {
      return null;
    }
  },

  /** Whether it could be kept: storage may be full or forbidden. */
  write(work) {
    try {
      if (work?.edits.length) localStorage.setItem(key(), JSON.stringify(work));
      else localStorage.removeItem(key());
      return true;
    } catch {
      return false;
    }
  },
};
