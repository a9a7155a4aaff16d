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

/** Show or hide the banner that says the server did not answer. */
export function setOffline(offline) {
  document.getElementById("offline").hidden = !offline;
}
