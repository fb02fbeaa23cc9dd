// Turning and zooming a solid scene by mouse, touch and keys.

import { redraw, turned } from "./figure.js";
import { find, onClick, withQuery } from "./page.js";
import { turn } from "./projection.js";

const clamp = (x, low, high) => Math.min(high, Math.max(low, x));
const round = (x) => Math.round(x * 100) / 100;
const pointers = new Map();
let settling = null;

function move(right, up, factor) {
  const plot = find("#plot");
  const now = JSON.parse(plot.dataset.lens);
  turned.azimuth = round(((turned.azimuth ?? now.azimuth) - right) % 360);
  turned.elevation = round(clamp((turned.elevation ?? now.elevation) + up, -90, 90));
  turned.zoom = round(clamp((turned.zoom ?? now.zoom) * factor, 0.4, 6));
  turn(plot, turned);
  clearTimeout(settling);
  settling = setTimeout(settle, 150);
}

function settle() {
  history.replaceState(history.state, "", withQuery(location.href, turned));
  if (!find(".plot.dragged")) redraw();
}

addEventListener("pointerdown", (event) => {
  if (event.button === 0 && event.target.closest(".plot.solid")) pointers.set(event.pointerId, event);
});

addEventListener("pointermove", (event) => {
  const last = pointers.get(event.pointerId);
  const plot = find(".plot.solid");
  const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
  // A click on a vertex may wobble a little.
  if (!last || !plot || (!plot.matches(".dragged") && apart(event, last) < 4)) return;
  plot.classList.add("dragged");
  plot.setPointerCapture(event.pointerId);
  const other = [...pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
  if (other) move(0, 0, apart(event, other) / (apart(last, other) || 1));
  else move((event.clientX - last.clientX) * 0.4, (event.clientY - last.clientY) * 0.4, 1);
  pointers.set(event.pointerId, event);
});

for (const type of ["pointerup", "pointercancel"]) {
  addEventListener(type, (event) => {
    const plot = find(".plot.dragged");
    if (!pointers.delete(event.pointerId) || pointers.size || !plot) return;
    plot.classList.remove("dragged");
    settle();
  });
}

find("#picture").addEventListener("wheel", (event) => {
  if (!event.target.closest(".plot.solid")) return;
  event.preventDefault();
  move(0, 0, Math.exp(-clamp(event.deltaY, -100, 100) / 600));
}, { passive: false });

const KEYS = {
  ArrowLeft: [-10, 0, 1], ArrowRight: [10, 0, 1], ArrowUp: [0, -10, 1], ArrowDown: [0, 10, 1],
  "+": [0, 0, 1.2], "=": [0, 0, 1.2], "-": [0, 0, 1 / 1.2],
};

document.addEventListener("keydown", (event) => {
  if (!KEYS[event.key] || !event.target.closest(".plot.solid") || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  move(...KEYS[event.key]);
});

onClick("#zoom-in", () => move(...KEYS["+"]));
onClick("#zoom-out", () => move(...KEYS["-"]));
onClick("#unturn", () => {
  Object.assign(turned, { azimuth: null, elevation: null, zoom: null });
  settle();
});
