// The log's steps are fetched only when someone can see them, so that stepping stays fast.

import { afterSwap, find, PARTIAL } from "./page.js";

const PAPER = 640; // Pixels of table that fit across a printed page, at the screen's type size.
const body = find("#log-body");
const source = () => find("#stage").dataset.log;
let visible = false;
let version = 0;
let shown = -1;

function show(markup) {
  body.innerHTML = markup;
  shown = version;
}

async function refresh() {
  if (!visible || shown === version) return;
  const wanted = version;
  const response = await fetch(source(), PARTIAL).catch(() => null);
  const markup = response?.ok && (await response.text());
  if (markup && wanted === version) show(markup);
}

new IntersectionObserver((entries) => {
  visible = entries.at(-1).isIntersecting;
  refresh();
}).observe(body);

afterSwap(() => {
  version += 1;
  refresh();
});

// Printing does not wait for a promise.
function beforePrinting() {
  if (shown !== version) {
    const request = new XMLHttpRequest();
    request.open("GET", source(), false);
    request.setRequestHeader("HX-Request", "true");
    request.send();
    if (request.status === 200) show(request.responseText);
  }
  for (const table of body.querySelectorAll("table")) {
    if (table.offsetWidth > PAPER) table.style.setProperty("--on-paper", PAPER / table.offsetWidth);
  }
}
addEventListener("beforeprint", beforePrinting);
matchMedia("print").addEventListener("change", (event) => event.matches && beforePrinting());
