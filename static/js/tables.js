// A table that is a little too wide gets smaller type, and then more of the page. A large one
// scrolls to its pivot. The type never grows back within a view, so that it does not jump about.

import { afterSwap, find, findAll } from "./page.js";

const root = document.documentElement;
let view = null;
let scale = 1;

const excess = () => Math.max(1, ...findAll("#view .scroll").map((box) => box.scrollWidth / box.clientWidth));

function shrink(least) {
  for (let tries = 0; tries < 4 && excess() > 1 && scale > least; tries += 1) {
    scale = Math.max(least, (scale / excess()) * 0.985);
    root.style.setProperty("--fit", scale);
  }
}

function fit(afresh) {
  const now = find("#view").className + find("#stage").className;
  if (afresh || now !== view) {
    [view, scale] = [now, 1];
    root.style.setProperty("--fit", scale);
    root.classList.remove("wide-algebra");
  }
  if (matchMedia("(max-width: 56rem)").matches) {
    shrink(0.75);
    return showPivot();
  }
  shrink(0.7);
  if (excess() > 1) root.classList.add("wide-algebra");
  shrink(0.64);
  showPivot();
}

function showPivot() {
  root.classList.toggle("table-scrolls", excess() > 1);
  const cell = find("#view td.pivot") ?? find("#view tr.leaving");
  const box = cell?.closest(".scroll");
  if (!box) return;
  const [inner, outer] = [cell.getBoundingClientRect(), box.getBoundingClientRect()];
  if (inner.right > outer.right - (box.querySelector(".ruled.left")?.offsetWidth ?? 0) || inner.left < outer.left + 60) box.scrollLeft += inner.left - outer.left - outer.width / 3;
  if (inner.bottom > outer.bottom || inner.top < outer.top + 90) box.scrollTop += inner.top - outer.top - outer.height / 2;
}

afterSwap(() => fit(false));
addEventListener("resize", () => fit(true));
document.fonts.addEventListener("loadingdone", () => fit(true));
fit(true);
