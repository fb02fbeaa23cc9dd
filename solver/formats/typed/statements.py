"""Lines of tokens as statements: one may wrap over several lines, and a line may hold several."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from pivotwise.solver.formats.typed.tokens import Token, split_lines, tokens
from pivotwise.solver.problem import Sense

Section = Literal["objective", "constraints", "bounds"]

_SENSES: dict[str, Sense] = {
    **dict.fromkeys(["max", "maximize", "maximise", "maximum"], "max"),
    **dict.fromkeys(["min", "minimize", "minimise", "minimum"], "min"),
}
_HEADINGS: dict[str, Section] = {
    **dict.fromkeys(["st", "constraints", "end"], "constraints"),
    **dict.fromkeys(["bounds", "bound"], "bounds"),
}
_FILLERS = ("and", "with", "where")
_UNFINISHED = ("SIGN", "TIMES", "OVER", "RELATION", "OPEN")


@dataclass
class Statement:
    section: Section
    tokens: list[Token]
    label: str | None = None
    keyword: Token | None = None  # The objective's max or min.
    has_relation: bool = False

    @property
    def sense(self) -> Sense:
        assert self.keyword
        return _SENSES[self.keyword.word]


@dataclass
class Outline:
    statements: list[Statement] = field(default_factory=list)
    title: str | None = None
    notices: list[str] = field(default_factory=list)


def outline(text: str) -> Outline:
    reader = _Reader()
    for number, line in enumerate(split_lines(text), 1):
        reader.read_line(line, list(tokens(line, number)))
    return reader.outline


class _Reader:
    def __init__(self) -> None:
        self.outline = Outline()
        self.section: Section = "constraints"
        self.open: Statement | None = None  # The statement that the next line may continue.
        self.label: str | None = None  # A label that waits for its constraint.

    def read_line(self, line: str, found: list[Token]) -> None:
        if found and self._is_title(found):
            self.outline.title = " ".join(line[found[0].start : found[-1].end].split())
            return
        piece: list[Token] = []
        for token in found:
            if token.kind in ("SEMICOLON", "SUBJECT"):
                self._read_piece(line, piece)
                piece, self.open = [], None
            else:
                piece.append(token)
        self._read_piece(line, piece)

    def _is_title(self, found: list[Token]) -> bool:
        """Words above the objective, with nothing of a problem in them."""
        if self.outline.statements or self.outline.title or _sense_at(found) is not None:
            return False
        return found[0].kind == "NAME" and all(t.kind not in ("RELATION", "SUBJECT") for t in found)

    def _read_piece(self, line: str, piece: list[Token]) -> None:
        piece = self._after_heading(_trimmed(piece))
        if not piece:
            return
        if (at := _sense_at(piece)) is not None:
            self._add(Statement("objective", _trimmed(piece[at + 1 :]), keyword=piece[at]))
            return
        colon = next((k for k, t in enumerate(piece) if t.kind in ("COLON", "RELATION")), None)
        waiting = self.open and self.open.keyword and not self.open.tokens
        if colon and piece[colon].kind == "COLON" and not waiting:
            self.label = " ".join(line[piece[0].start : piece[colon].start].split())
            piece, self.open = piece[colon + 1 :], None
        if not piece:
            return
        if self.open and self._continues(self.open, piece):
            self.open.tokens += piece
            self.open.has_relation |= _has_relation(piece)
            return
        for part in _listed(piece):
            self._add(Statement(self.section, part, self.label, has_relation=_has_relation(part)))
            self.label = None

    def _after_heading(self, piece: list[Token]) -> list[Token]:
        """A heading stands alone, or before a colon, a name or a number."""
        if not piece or piece[0].word not in _HEADINGS:
            return piece
        if piece[1:] and (
            piece[0].word == "end" or piece[1].kind not in ("COLON", "NAME", "NUMBER")
        ):
            return piece
        self.section, self.open = _HEADINGS[piece[0].word], None
        return _trimmed(piece[1:])

    def _continues(self, earlier: Statement, piece: list[Token]) -> bool:
        if not earlier.tokens or earlier.tokens[-1].kind in _UNFINISHED:
            return True
        if earlier.keyword:
            return piece[0].kind == "SIGN" and not _has_relation(piece)
        if earlier.has_relation or piece[0].kind not in ("SIGN", "RELATION"):
            return False
        if [token.kind for token in earlier.tokens[-2:]] == ["NAME", "NAME"]:
            return False  # A declaration such as "x free" is complete.
        if piece[0].value == "-":
            line = piece[0].line
            self.outline.notices.append(f"Line {line} is read as continuing the line above it.")
        return True

    def _add(self, statement: Statement) -> None:
        self.outline.statements.append(statement)
        self.open = statement


def _sense_at(piece: list[Token]) -> int | None:
    """The place of max or min, first in the piece or after a label."""
    at = 2 if len(piece) > 2 and piece[1].kind == "COLON" and piece[0].word not in _SENSES else 0
    return at if piece[at].word in _SENSES else None


def _has_relation(piece: list[Token]) -> bool:
    return any(token.kind == "RELATION" for token in piece)


def _trimmed(piece: list[Token]) -> list[Token]:
    first, last = 0, len(piece)
    while first < last and (
        piece[first].kind in ("COLON", "COMMA") or piece[first].word in _FILLERS
    ):
        first += 1
    while first < last and piece[last - 1].kind in ("COMMA", "STOP"):
        last -= 1
    return piece[first:last]


def _listed(piece: list[Token]) -> Iterator[list[Token]]:
    """Split at commas, but not at those within a list of names, as in "x, y >= 0"."""
    part: list[Token] = []
    since_comma = 0
    for token in piece:
        if token.kind != "COMMA" and token.word != "and":
            part.append(token)
            since_comma += 1
        elif since_comma == 1:
            part.append(token._replace(kind="COMMA"))
            since_comma = 0
        elif since_comma:
            yield part
            part, since_comma = [], 0
    if part:
        yield part
