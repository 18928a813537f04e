// Keeps a page current while it has a #live element: fetches it again and changes only what
// differs, so that focus, scrolling and what was typed stay as they are.

/**
 * Unlike parsing a string, this needs no exception in the policy on trusted types.
 * @param {string} address
 * @returns {Promise<XMLHttpRequest>}
 */
function fetchDocument(address) {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open("GET", address);
    request.responseType = "document";
    request.timeout = 30_000;
    request.onloadend = () => resolve(request);
    request.send();
  });
}

/**
 * Nodes with the same key stand for the same thing.
 * @param {Node} node
 * @returns {string}
 */
function key(node) {
  return node instanceof Element ? `${node.nodeName}#${node.id}` : node.nodeName;
}

/**
 * @param {Node} shown
 * @param {Node} fresh
 */
function update(shown, fresh) {
  if (shown.isEqualNode(fresh)) return;
  if (!(shown instanceof Element && fresh instanceof Element)) {
    shown.nodeValue = fresh.nodeValue;
    return;
  }
  for (const name of new Set([...shown.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    // What is unfolded is the reader's choice.
    if (name === "open" || value === shown.getAttribute(name)) continue;
    if (value === null) shown.removeAttribute(name);
    else shown.setAttribute(name, value);
  }
  const unused = [...shown.childNodes];
  const children = [...fresh.childNodes].map((child) => {
    const index = unused.findIndex((candidate) => key(candidate) === key(child));
    const [match] = index < 0 ? [] : unused.splice(index, 1);
    if (match) update(match, child);
    return match ?? child;
  });
  for (const child of unused) child.remove();
  children.forEach((child, index) => {
    if (shown.childNodes[index] !== child) shown.insertBefore(child, shown.childNodes[index] ?? null);
  });
}

/** @param {HTMLElement} live */
async function refresh(live) {
  const request = await fetchDocument(live.dataset.source ?? "");
  const [shown, fresh] = [document.querySelector("main"), request.responseXML?.querySelector("main")];
  if (request.status !== 200 || !shown || !fresh) {
    live.toggleAttribute("data-offline", true);
  } else if (new URL(request.responseURL).pathname !== new URL(live.dataset.source ?? "", location.href).pathname) {
    // The session has ended.
    location.assign(request.responseURL);
  } else {
    update(shown, fresh);
    document.title = fresh.ownerDocument.title;
  }
}

for (let live; (live = document.getElementById("live")); ) {
  const pause = 1000 * Number(live.dataset.seconds);
  await new Promise((resolve) => setTimeout(resolve, pause));
  if (!document.hidden && live.querySelector("input")?.checked) await refresh(live);
}
