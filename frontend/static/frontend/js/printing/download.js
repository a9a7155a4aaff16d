// Fetching the file, rather than following a link to it, lets a refusal stand beside its field.

import { element, setOffline } from "../dom.js";
import { t } from "../i18n.js";

const KEPT_MS = 60_000; // for the browser to finish saving

function nameOf(response) {
  const header = response.headers.get("Content-Disposition");
  const [, encoded, plain] = header.match(/filename\*=utf-8''(.+)|filename="(.+)"/);
  return plain ?? decodeURIComponent(encoded);
}

async function save(response) {
  const href = URL.createObjectURL(await response.blob());
  element("a", { href, download: nameOf(response) }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}

function clearErrors(form) {
  for (const list of form.querySelectorAll(".errorlist")) list.remove();
  for (const field of form.elements) field.ariaInvalid = null;
}

function showErrors(form, errors) {
  for (const { path, message } of errors) {
    const field = form.elements.namedItem(path);
    const error = element("p", { className: "errorlist", role: "alert" }, message);
    (field?.closest(".pair, form > .field") ?? form).append(error);
    if (field) field.ariaInvalid = "true";
  }
  form.querySelector("[aria-invalid]")?.focus();
}

export async function download(form, url) {
  if (form.dataset.waiting) return;
  const status = form.querySelector("[role=status]");
  form.dataset.waiting = "true";
  clearErrors(form);
  status.textContent = t("Preparing the file…");
  let outcome = "";
  try {
    const response = await fetch(`${url}?${new URLSearchParams(new FormData(form))}`);
    setOffline(false);
    if (response.ok) {
      await save(response);
      outcome = t("Downloaded: {name}", { name: `\u2068${nameOf(response)}\u2069` });
    } else if (response.status === 401) location.reload();
    else showErrors(form, (await response.json()).errors);
  } catch {
    setOffline(true);
  }
  status.textContent = outcome;
  delete form.dataset.waiting;
}
