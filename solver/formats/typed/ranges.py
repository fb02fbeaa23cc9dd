"""The range of an index: "j = 1, ..., n", "for all j", "(j ∈ {1, 3})" or "1 <= j <= 4"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pivotwise.solver.formats.typed.keywords import DECLARATION
from pivotwise.solver.formats.typed.tokens import Line, Token, kinds
from pivotwise.solver.problem import MAX_COLUMNS

_LETTERS = ("i", "j", "k")
_BEFORE = ("for", "all", "each", "every", "where", "∀", ",", "(")
_WITHIN = ("n", "m", "to", "in", "and", "∈", "{", "}", "=", "<=")
_ENDS = ("SEMICOLON", "BREAK", "LABEL", "STOP")


class Range(NamedTuple):
    start: int
    end: int
    letter: str
    indices: set[str] | None  # None stands for all.


def index_ranges(line: Line, after: int) -> Iterator[Range]:
    for at in range(after + 1, len(line)):
        if at > after and line[at].word in _LETTERS:
            start = at - 2 * (kinds(line[at - 2 : at]) == ["NUMBER", "RELATION"])
            while start - 1 > after and _text(line[start - 1]) in _BEFORE:
                start -= 1
            end = _end(line, at)
            yield Range(start, end, line[at].word, _indices(line[start:end]))
            after = end - 1


def _text(token: Token) -> str:
    return token.word or token.value


def _end(line: Line, at: int) -> int:
    """What follows the range is another statement, and must not be lost with it."""
    end = at + 1
    while end < len(line) and (
        line[end].kind in ("NUMBER", "COMMA", "DOTS", "OPEN", "CLOSE")
        or _text(line[end]) in _WITHIN
        or (line[end].word in _LETTERS and line[end - 1].kind == "RELATION")
        or (line[end].mark in ("I", "J", "K") and _text(line[end - 1]) in ("∈", "in"))
    ):
        end += 1
    if end == len(line) or line[end].kind in _ENDS or DECLARATION.fullmatch(line[end].word):
        return end
    if line[end].word in (*_LETTERS, *_BEFORE) or line[end].mark == "∀":
        return end
    for k in reversed(range(at, end)):
        if line[k].kind == "CLOSE" or _text(line[k]) in (",", "and", "}"):
            return k + 1
    raise line[end].error(
        "syntax", f"A comma must come between the range of {line[at].value} and this."
    )


def _indices(clause: Line) -> set[str] | None:
    numbers = [
        n for token in clause if token.kind == "NUMBER" for n in re.findall(r"\d{1,6}", token.value)
    ]
    if not numbers or not any(t.kind == "DOTS" or _text(t) in ("to", "<=") for t in clause):
        return set(numbers) or None
    values = [t for t in clause if t.kind == "NUMBER" or t.word in ("n", "m")]
    first = 1 if len(values) == 1 and "<=" in map(_text, clause) else int(numbers[0])
    last = int(numbers[-1]) if values[-1].kind == "NUMBER" else first + MAX_COLUMNS
    return set(map(str, range(first, min(last, first + MAX_COLUMNS) + 1)))
