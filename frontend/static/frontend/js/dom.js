/** Make an element. Strings among the children become text, never markup. */
export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** Listen on the document, so that the handler outlives the parts that htmx replaces. */
export function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const target = event.target.closest?.(selector);
    if (target) handle(target, event);
  });
}

/** Run `work` once in the next frame, however often it is asked for before then. */
export function oncePerFrame(work) {
  let asked = false;
  return () => {
    if (asked) return;
    asked = true;
    requestAnimationFrame(() => {
      asked = false;
      work();
    });
  };
}

/** Fetch from our own server. An ended session leads to the sign-in page. */
export async function get(url) {
  const response = await fetch(url);
  if (response.redirected) location.reload();
  if (!response.ok || response.redirected) throw new Error(`${url}: ${response.status}`);
  return response;
}

/** Send JSON to our own server. Gives `{ ok, status, body }`; throws if it does not answer. */
export async function post(url, data) {
  const response = await fetch(url, {
    method: "POST",
    headers: {
      "Content-Type": "application/json",
      "X-CSRFToken": document.querySelector("[name=csrfmiddlewaretoken]").value,
    },
    body: JSON.stringify(data),
  });
  if (response.redirected) location.reload();
  return { ok: response.ok, status: response.status, body: await response.json() };
}

/** Fill an element with a part of a page from our own server. The latest request wins. */
export async function fill(node, url) {
  node.dataset.source = url;
  node.ariaBusy = "true";
  try {
    const html = await (await get(url)).text();
    if (node.dataset.source !== url) return;
    node.innerHTML = html;
    htmx.process(node);
    node.dispatchEvent(new Event("filled", { bubbles: true }));
  } catch {
    delete node.dataset.source;
    setOffline(true);
  }
  node.ariaBusy = null;
}

/** Show or hide the banner that says the server did not answer. */
export function setOffline(offline) {
  document.getElementById("offline").hidden = !offline;
}
