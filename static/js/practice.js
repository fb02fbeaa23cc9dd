// The practice page.

import "./requests.js";
import "./tables.js";
import { findAll } from "./page.js";

// A hint must not wipe the numbers typed so far.
let typed = [];
document.addEventListener("htmx:before:swap", ({ detail: { ctx } }) => {
  typed = ctx.sourceElement.id === "hint" ? findAll("[name=cell]").map((input) => input.value) : [];
});
document.addEventListener("htmx:after:swap", () => {
  if (typed.length) findAll("[name=cell]").forEach((input, k) => (input.value = typed[k]));
});
