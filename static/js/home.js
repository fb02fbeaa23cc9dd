// The home page: keep the draft through Back and reload, and put the caret on a mistake.

const text = document.querySelector("#text");
const mistake = document.querySelector("#mistake");

// History entries are the right home for a draft: each tab and each visit has its own.
const draft = history.state?.draft;
if (typeof draft === "string" && draft !== text.value) {
  text.value = draft;
  htmx.process(text);
  text.dispatchEvent(new Event("restored"));
} else if (mistake?.dataset.line) {
  const lines = text.value.split("\n");
  const line = mistake.dataset.line - 1;
  const before = [...(lines[line] ?? "")].slice(0, mistake.dataset.column - 1).join("");
  const at = [...lines.slice(0, line), before].join("\n").length;
  text.setSelectionRange(at, at);
}

const keep = () => history.replaceState({ draft: text.value }, "");
text.addEventListener("htmx:before:request", keep);
text.form.addEventListener("submit", keep);
addEventListener("beforeunload", keep);

text.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) text.form.requestSubmit();
});
