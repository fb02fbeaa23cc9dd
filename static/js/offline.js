// In the exported page: one section at a time. Without scripts they are all on show.
const sections = [...document.querySelectorAll("main > section")];
let shown = 0;

function go(by) {
  shown = Math.max(0, Math.min(sections.length - 1, shown + by));
  sections.forEach((section, k) => (section.hidden = k !== shown));
  document.querySelector("#count").textContent = `${shown + 1} of ${sections.length}`;
}

document.querySelector("nav").hidden = false;
document.querySelector("#back").addEventListener("click", () => go(-1));
document.querySelector("#next").addEventListener("click", () => go(1));
addEventListener("keydown", (event) => {
  const by = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 }[event.key];
  if (!by || event.altKey) return;
  event.preventDefault();
  go(by);
});
go(0);
