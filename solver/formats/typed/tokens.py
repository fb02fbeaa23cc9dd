"""Text as tokens, each with its place. Typographic variants get their plain spelling here."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from pivotwise.solver.errors import ProblemError

MAX_CHARACTERS = 2_000_000


class Token(NamedTuple):
    kind: str
    value: str
    line: int
    start: int
    end: int

    @property
    def word(self) -> str:
        return self.value.casefold() if self.kind == "NAME" else ""

    def error(self, code: str, message: str) -> ProblemError:
        return ProblemError(code, message, self.line, self.start + 1)

    def error_after(self, code: str, message: str) -> ProblemError:
        return ProblemError(code, message, self.line, self.end + 1)


_POWERS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_FRACTIONS = "¼½¾⅐-⅞"
_LETTER = rf"[^\W\d_{_POWERS}{_FRACTIONS}₀-₉]"
_PATTERNS = {
    "SPACE": r"[\s\u200b-\u200d\u2060\ufeff]+",
    "COMMENT": r"(?:#|//).*",
    "SUBJECT": r"(?i:subject\s+to\b|such\s+that\b|s\.\s?t\b\.?)",
    "DOTS": r"\.\.\.|…",
    "NUMBER": rf"(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?|[{_FRACTIONS}]",
    "INFINITY": r"∞|(?i:inf(?:inity)?\b)",
    "NAME": rf"{_LETTER}(?:_\{{\w+\}}|[^\W{_POWERS}{_FRACTIONS}]|[\u0300-\u036f'′])*",
    "RELATION": r"<\s?=|>\s?=|=<|=>|==|[<>=≤≥⩽⩾≦≧]",
    "SIGN": r"[-+−–—‐‑]",
    "TIMES": r"[*·×⋅∗](?!\*)",
    "OVER": r"[/÷⁄∕]",
    "POWER": rf"\^|\*\*|[{_POWERS}]+",
    "OPEN": r"\(",
    "CLOSE": r"\)",
    "COMMA": r",",
    "COLON": r":",
    "SEMICOLON": r";",
    "STOP": r"\.",
    "OTHER": r".",
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items()))
_RELATIONS = {
    **dict.fromkeys(["<=", "=<", "≤", "⩽", "≦"], "<="),
    **dict.fromkeys([">=", "=>", "≥", "⩾", "≧"], ">="),
    "==": "=",
}


def split_lines(text: str) -> list[str]:
    if len(text) > MAX_CHARACTERS:
        raise ProblemError("too-large", f"The text has over {MAX_CHARACTERS:,} characters.")
    return re.split(r"\r\n|[\r\n\u2028\u2029]", text)


def tokens(text: str, line: int) -> Iterator[Token]:
    for match in _TOKEN.finditer(text):
        kind = match.lastgroup or "OTHER"
        if kind not in ("SPACE", "COMMENT"):
            yield Token(kind, _spelling(kind, match[0]), line, match.start(), match.end())


def _spelling(kind: str, text: str) -> str:
    match kind:
        case "NAME":
            name = unicodedata.normalize("NFKC", text).replace("′", "'")
            name = name.replace("{", "").replace("}", "")
            return re.sub(r"^(\w)_(\d+)$", r"\1\2", name)  # x_1 is x1.
        case "NUMBER":
            return unicodedata.normalize("NFKC", text).replace("⁄", "/")
        case "RELATION":
            bare = "".join(text.split())
            return _RELATIONS.get(bare, bare)
        case "SIGN":
            return "+" if text == "+" else "-"
        case _:
            return text
