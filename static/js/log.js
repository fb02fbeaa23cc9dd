// The log's steps are fetched only when someone can see them, so that stepping stays fast.

const steps = document.querySelector("#log-body");
const source = () => document.querySelector("#stage").dataset.log;
let visible = false;
let version = 0;
let shown = -1;

async function refresh() {
  if (!visible || shown === version) return;
  const wanted = version;
  const response = await fetch(source(), { headers: { "HX-Request": "true" } }).catch(() => null);
  const markup = response?.ok && (await response.text());
  if (markup && wanted === version) {
    steps.innerHTML = markup;
    shown = wanted;
  }
}

new IntersectionObserver((entries) => {
  visible = entries.at(-1).isIntersecting;
  refresh();
}, { rootMargin: "0px 0px -40px" }).observe(steps);

document.addEventListener("htmx:after:swap", () => {
  version += 1;
  refresh();
});
