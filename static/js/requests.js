// What surrounds htmx's requests: clicks that must not count, failures, and the keyboard's focus.

import { find } from "./page.js";

// The second click of a double click would land on the next step's control.
addEventListener("click", (event) => {
  const control = event.target.closest("#stage :is(button[formaction], button[name], a[href])");
  if (control && (event.detail === 2 || control.ariaDisabled)) {
    event.preventDefault();
    event.stopPropagation();
  }
}, true);

addEventListener("change", (event) => event.target.closest("form.instant")?.requestSubmit());

function warn(message) {
  const note = find("#note");
  note.textContent = message;
  note.hidden = false;
}

document.addEventListener("htmx:after:request", (event) => {
  const { response, text } = event.detail.ctx;
  if (response.status === 204) find("#note").hidden = true;
  if (response.status < 400) return;
  event.preventDefault();
  const page = new DOMParser().parseFromString(text, "text/html");
  warn(page.querySelector("#failure")?.textContent ?? `The server answered ${response.status}.`);
});

addEventListener("click", (event) => event.target.matches("#note") && (event.target.hidden = true));

document.addEventListener("htmx:error", () => {
  warn("The server cannot be reached. Your steps so far are saved: try again when it is back.");
});

let hadFocus = false;
document.addEventListener("htmx:before:swap", () => {
  hadFocus = find("#stage").contains(document.activeElement);
});
document.addEventListener("htmx:after:swap", ({ detail: { ctx } }) => {
  if (ctx.sourceElement.matches("#note-form:popover-open, #axes:popover-open")) ctx.sourceElement.hidePopover();
  if (hadFocus && document.activeElement === document.body) {
    (find("#offers .primary") ?? find("#next, [data-focus]"))?.focus({ preventScroll: true });
  }
});
