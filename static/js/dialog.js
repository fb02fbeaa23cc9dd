// Share and Export are pages of their own. With scripts they open over the stepping page.

import { find, onClick, PARTIAL, withQuery } from "./page.js";
import { turned } from "./figure.js";

const dialog = find("#dialog");

onClick("a[data-dialog]", async (link, event) => {
  event.preventDefault();
  const response = await fetch(withQuery(link.href, turned), PARTIAL).catch(() => null);
  if (!response?.ok) return location.assign(link.href);
  find("#dialog-content").innerHTML = await response.text();
  htmx.process(dialog);
  dialog.ariaLabel = dialog.querySelector("h1").textContent;
  dialog.showModal();
});

dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());

onClick("[data-copy]", async (button) => {
  const field = find(button.dataset.copy);
  const label = (button.dataset.label ??= button.textContent);
  try {
    await navigator.clipboard.writeText(field.value);
  } catch {
    // Over plain HTTP there is no clipboard API.
    field.closest("details")?.setAttribute("open", "");
    field.select();
    document.execCommand("copy");
  }
  button.textContent = "Copied";
  setTimeout(() => (button.textContent = label), 1500);
});
