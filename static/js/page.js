// What the modules of the stepping page share. Elements are found afresh, since steps replace them.

export const find = (selector) => document.querySelector(selector);
export const findAll = (selector) => [...document.querySelectorAll(selector)];

/** Calls back after each step or selection, with htmx's account of the request. */
export function afterSwap(callback) {
  document.addEventListener("htmx:after:swap", ({ detail: { ctx } }) => {
    if (ctx.target?.id === "stage") callback(ctx);
  });
}

export function onClick(selector, callback) {
  addEventListener("click", (event) => {
    const target = event.target.closest(selector);
    if (target) callback(target, event);
  });
}

/** The URL with these parameters set, or removed where they are null. */
export function withQuery(url, parameters) {
  const changed = new URL(url, location.href);
  for (const [name, value] of Object.entries(parameters)) {
    if (value === null) changed.searchParams.delete(name);
    else changed.searchParams.set(name, value);
  }
  return changed.pathname + changed.search;
}

export const PARTIAL = { headers: { "HX-Request": "true" } };
