"""Waiting for words on a page. MathML has no spaces, so none are compared."""

import re

from playwright.sync_api import expect


def shows(page, selector, words):
    pattern = r"\s*".join(map(re.escape, "".join(words.split())))
    expect(page.locator(selector)).to_contain_text(re.compile(pattern), timeout=15_000)
