"""Text as tokens, each with its place. Typographic variants get their plain spelling here."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from pivotwise.solver.effort import checkpoint
from pivotwise.solver.errors import ProblemError
from pivotwise.solver.formats.notices import Edit
from pivotwise.solver.formats.numerals import GAPS
from pivotwise.solver.formats.typed.markup import BREAK, QUOTED


class Token(NamedTuple):
    kind: str
    value: str
    line: int
    start: int
    end: int
    literal: bool = False  # A name in quotes, which is never a keyword or a slip.

    @property
    def word(self) -> str:
        return self.value.casefold() if self.kind == "NAME" and not self.literal else ""

    @property
    def mark(self) -> str:
        """The punctuation or operator that this is. A name in quotes may look like one."""
        return "" if self.literal else self.value

    def error(self, code: str, message: str) -> ProblemError:
        return ProblemError(code, message, self.line, self.start + 1)

    def error_after(self, code: str, message: str) -> ProblemError:
        return ProblemError(code, message, self.line, self.end + 1)

    def becomes(self, new: str) -> Edit:
        return Edit(self.line, self.start, self.end, new)


Line = list[Token]

FRACTIONS = "¼½¾⅐-⅞"
_POWERS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LETTER = rf"[^\W\d_{_POWERS}{FRACTIONS}₀-₉]"
# Accents, and the vowel signs of the scripts of South and South-East Asia.
_MARKS = r"\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0900-\u0963\u0981-\u0dff\u0e31-\u0e4e"
_SUBJECT = (
    r"sub(?:ject(?:ed)?|j?\.?)\s+to(?:\s+(?:the\s+)?(?:following\s+)?(?:constraints?|conditions?|restrictions))?\b"
    r"|such\s+that\b|under\s+the\s+(?:constraints?|conditions?)\b|s[./]\s?[tac]\b\.?|u\.d\.n\b\.?"
    r"|sujet[oa]\s+a\b|sujeito\s+a\b|sous\s+(?:les\s+)?contraintes\b"
)
_PATTERNS = {
    "BREAK": BREAK,
    "SPACE": rf"(?:[^\S{BREAK}]|[\xad\u200b-\u200f\u2060-\u2063\ufeff])+"
    r"|(?:[$€£¥₹] ?|Rs\. ?|Rs )(?=\.?\d)|(?:(?<=\d)|(?<=\d\s))[$€£¥₹]",
    "PERCENT": r"(?<=\d)%",
    "COMMENT": r"(?:#|//|%|!(?!=)).*",
    "QUOTED": QUOTED,
    "SUBJECT": rf"(?i:{_SUBJECT})",
    "DOTS": r"\.\s?\.(?:\s?\.)*|[…⋯]+",
    "NUMBER": rf"(?:\d+(?:[.,]\d+|[{GAPS}]\d{{3}}(?!\d))*(?:\.(?!\.))?|\.\d+)"
    rf"(?:[eE][+-]?\d+)?|[{FRACTIONS}]",
    "INFINITY": r"∞|(?i:inf(?:inity)?\b)",
    "NAME": rf"{_LETTER}(?:_\{{[\w, ]{{1,40}}\}}|\[\w+(?:, "
    rf"?\w+)*\]|[^\W{_POWERS}{FRACTIONS}]|[{_MARKS}'′])*",
    "ARROW": r"-{1,4}>|[→⟶⇒]",
    "RELATION": r"<\s?=|>\s?=|=<|=>|==|[<>=≤≥⩽⩾≦≧]",
    "SIGN": rf"[-+−–—‐‑‒]|(?:(?<=[ℝℤ])|(?<=[ℝℤ][{_POWERS}]))[₊⁺]",
    "TIMES": r"[*·×⋅∗∙](?!\*)",
    "OVER": r"[/÷⁄∕]",
    "POWER": rf"\^|\*\*|[{_POWERS}]+",
    "OPEN": r"[(\[]",
    "CLOSE": r"[)\]]",
    "COMMA": r",",
    "COLON": r":",
    "SEMICOLON": r";",
    "STOP": r"\.",
    "OTHER": r"\\[a-zA-Z]+|!=|.",
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items()))
_RELATIONS = {
    **dict.fromkeys(["<=", "=<", "≤", "⩽", "≦"], "<="),
    **dict.fromkeys([">=", "=>", "≥", "⩾", "≧"], ">="),
    "==": "=",
}


def tokens(text: str, line: int) -> Iterator[Token]:
    checkpoint()
    for match in _TOKEN.finditer(text):
        kind = match.lastgroup or "OTHER"
        if kind == "QUOTED":
            yield Token(
                "NAME", match[0][1:-1].replace('""', '"'), line, *match.span(), literal=True
            )
        elif kind not in ("SPACE", "COMMENT"):
            yield Token(kind, _spelling(kind, match[0]), line, *match.span())


def _spelling(kind: str, text: str) -> str:
    match kind:
        case "NAME" if not (text.isascii() and text.isalnum()):
            name = unicodedata.normalize("NFKC", text).replace("′", "'").replace("[", "_")
            return re.sub(
                r"^([^\W\d_]+)_(\d+)$", r"\1\2", re.sub(r"[]{} ]", "", name)
            )  # x_1 is x1.
        case "NUMBER":
            return unicodedata.normalize("NFKC", text).replace("⁄", "/")
        case "RELATION":
            bare = "".join(text.split())
            return _RELATIONS.get(bare, bare)
        case "SIGN":
            return "+" if text in "+₊⁺" else "-"
        case "OVER":
            return "/"
        case _:
            return text


def kinds(found: Line) -> list[str]:
    return [token.kind for token in found]


def has_relation(found: Line) -> bool:
    return any(token.kind == "RELATION" for token in found)
