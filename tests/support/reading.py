"""Waiting for a page, as a reader does before the next click."""

import re

from playwright.sync_api import expect

# htmx starts from a timer, so one more timer runs after it.
LOADED = """() => new Promise((done) => {
  const soon = () => setTimeout(done);
  if (document.readyState === "complete") soon();
  else addEventListener("load", soon);
})"""


def at_rest(page):
    """Before its scripts run, a click loads a whole page. During a move, a click is dropped."""
    page.locator("html").evaluate(LOADED)
    expect(page.locator("#stage .htmx-request")).to_have_count(0, timeout=15_000)


def follow(page, selector):
    """A click that leads to another page."""
    page.click(selector)
    at_rest(page)


def shows(page, selector, words):
    """MathML has no spaces, so none are compared."""
    pattern = r"\s*".join(map(re.escape, "".join(words.split())))
    expect(page.locator(selector)).to_contain_text(re.compile(pattern), timeout=15_000)
    at_rest(page)
