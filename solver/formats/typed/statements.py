"""Lines of tokens as statements: one may wrap over several lines, and a line may hold several."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import dropwhile, pairwise

from pivotwise.solver.effort import checkpoint
from pivotwise.solver.errors import ProblemError
from pivotwise.solver.formats.decoding import split_lines
from pivotwise.solver.formats.notices import Notice
from pivotwise.solver.formats.typed.families import ALL, with_families
from pivotwise.solver.formats.typed.idioms import without_idioms
from pivotwise.solver.formats.typed.keywords import (
    DECLARATION,
    FILLERS,
    HEADINGS,
    LONE_HEADINGS,
    PADDING,
    SENSES,
    Section,
)
from pivotwise.solver.formats.typed.markup import plain_lines
from pivotwise.solver.formats.typed.numbering import without_exercise_number, without_numbering
from pivotwise.solver.formats.typed.numbers import with_plain_numbers
from pivotwise.solver.formats.typed.percents import with_percentages
from pivotwise.solver.formats.typed.run_on import with_lost_ends
from pivotwise.solver.formats.typed.tokens import Line, Token, has_relation, kinds, tokens
from pivotwise.solver.problem import MAX_NAME, Sense

MOST_PARTS = 60_000

_UNFINISHED = ("SIGN", "TIMES", "OVER", "RELATION", "OPEN")


@dataclass
class Statement:
    section: Section
    tokens: Line
    label: str | None = None
    keyword: Token | None = None  # The objective's max or min.
    has_relation: bool = False

    @property
    def sense(self) -> Sense:
        assert self.keyword
        return SENSES[self.keyword.word]


@dataclass
class Outline:
    statements: list[Statement] = field(default_factory=list)
    title: str | None = None
    notices: list[str] = field(default_factory=list)


def outline(text: str) -> Outline:
    reader, texts = _Reader(), plain_lines(split_lines(text))
    _check_count(texts)
    texts = with_percentages(texts, reader.outline.notices)
    lines = [found for number, line in enumerate(texts, 1) if (found := list(tokens(line, number)))]
    lines = [without_exercise_number(line) for line in lines]
    lines = [part for line in reader.after_title(texts, lines) for part in _cut_after_ends(line)]
    for tidy in (
        without_numbering,
        without_idioms,
        with_families,
        with_plain_numbers,
        with_lost_ends,
    ):
        lines = tidy(lines, reader.outline.notices)
    reader.uses.update(token.word for line in lines for token in line)
    for line in filter(None, lines):
        reader.read_line(texts[line[0].line - 1], line)
    return reader.outline


class _Reader:
    def __init__(self) -> None:
        self.outline = Outline()
        self.section: Section = "constraints"
        self.open: Statement | None = None  # The statement that the next line may continue.
        self.label: str | None = None  # A label that waits for its constraint.
        self.has_objective = False
        self.uses: Counter[str] = Counter()  # Of each word, in the whole text.

    def after_title(self, texts: list[str], lines: list[Line]) -> list[Line]:
        """Words above the objective, with nothing of a problem in them, are the title."""
        last = max(
            (
                k
                for k, line in enumerate(lines[:40])
                if _sense_at(_trimmed(line)) is not None and not _is_labelled_row(line)
            ),
            default=0,
        )
        count = next((k for k, line in enumerate(lines[:last]) if not _is_prose(line)), last)
        for line in lines[:count]:
            line = line[1:] if line[0].word == "title" and line[1:] else line
            words = _words(
                texts[line[0].line - 1], [token for token in line if token.kind != "BREAK"]
            )
            if self.outline.title and words:
                self.outline.notices.append(
                    f"Line {line[0].line} is read as a remark, and left out."
                )
            self.outline.title = self.outline.title or words[:MAX_NAME].strip() or None
        return lines[count:]

    def read_line(self, text: str, line: Line) -> None:
        checkpoint()
        piece: Line = []
        for token in line:
            if token.kind not in ("SEMICOLON", "SUBJECT", "BREAK", "LABEL"):
                piece.append(token)
                continue
            self._read_piece(text, piece)
            piece = []
            if token.kind == "LABEL" and self.open and not self.open.keyword:
                self.open.label = self.open.label or token.value
            elif token.kind in ("SEMICOLON", "SUBJECT"):
                self.open = None
        self._read_piece(text, piece)

    def _read_piece(self, text: str, piece: Line) -> None:
        piece = self._after_heading(_with_sense_first(_trimmed(piece)))
        if not piece:
            return
        at = _sense_at(piece)
        if at is not None and not (self.has_objective and _is_labelled_row(piece)):
            piece = self._after_objective(piece, at)
        colon = next((k for k, t in enumerate(piece) if t.kind in ("COLON", "RELATION")), None)
        waiting = self.open and self.open.keyword and not self.open.tokens
        if colon and piece[colon].kind == "COLON" and not waiting:
            label = _words(text, piece[:colon])
            self.label = None if kinds(piece[:colon]) == ["OPEN", "NUMBER", "CLOSE"] else label
            piece, self.open = piece[colon + 1 :], None
        if not piece:
            return
        if self.open and self._continues(self.open, piece):
            self.open.tokens += piece
            self.open.has_relation |= has_relation(piece)
            return
        for part in self._joined(_listed(piece)):
            self._add(Statement(self.section, part, self.label, has_relation=has_relation(part)))
            self.label = None

    def _joined(self, parts: Iterator[Line]) -> list[Line]:
        """In "0 <= x, y" and "0 <= x, y <= 4", the limits are those of both variables."""
        joined: list[Line] = []
        for part in parts:
            opened = (
                joined
                and kinds(joined[-1][-3:]) == ["NUMBER", "RELATION", "NAME"]
                and len(joined[-1]) < 5
            )
            rest = list(dropwhile(lambda token: token.kind in ("NAME", "COMMA", "DOTS"), part))
            closes = (
                opened
                and kinds(rest) == ["RELATION", "NUMBER"]
                and rest[0].value == joined[-1][-2].value
            )
            if (
                opened
                and (closes or not rest)
                and part[0].kind == "NAME"
                and not DECLARATION.fullmatch(part[0].word)
            ):
                joined[-1] += [part[0]._replace(kind="COMMA", value=","), *part]
                if closes:
                    self.outline.notices.append(
                        f"On line {part[0].line}, both limits are read as holding for each "
                        "variable."
                    )
            else:
                joined.append(part)
        return joined

    def _after_objective(self, piece: Line, at: int) -> Line:
        """Take the objective. What follows a comma on its line is constraints."""
        rest, depth, end = _trimmed(self._after_other_sense(piece[at:])), 0, None
        for k, token in enumerate(rest):
            depth += (token.kind == "OPEN") - (token.kind == "CLOSE")
            if k and not depth and (token.kind == "COMMA" or token.word in ("st", "with", "where")):
                end = k
                break
        self._add(Statement("objective", rest[:end], keyword=piece[at]))
        self.has_objective = True
        if end is None:
            return []
        self.open = None
        return self._after_heading(_trimmed(rest[end:]))

    def _after_other_sense(self, found: Line) -> Line:
        """Exercises say "Minimise and maximise z", but a problem has one sense."""
        if not (found[2:] and found[1].word in ("and", "or") and found[2].word in SENSES):
            return found[1:]
        first, joint, second = found[:3]
        notice = Notice(f"Of “{first.value}” and “{second.value}”, the first is taken.")
        edits = [first.becomes(""), joint.becomes("")]
        self.outline.notices.append(notice.unless("Take the second", edits))
        return found[3:]

    def _after_heading(self, piece: Line) -> Line:
        word, rest = piece[0].word if piece else "", piece[1:]
        if word in LONE_HEADINGS and not _trimmed(rest):
            self.section, self.open = LONE_HEADINGS[word], None
            return []
        follows = ("COLON", "NAME", "NUMBER", *["SIGN"] * (word == "bounds"))
        if word not in HEADINGS or (rest and rest[0].kind not in follows):
            return piece
        if word == "constraint" and "COLON" in kinds(rest[1:3]):
            return piece  # A label, such as "Constraint 2:".
        self.section, self.open = HEADINGS[word], None
        return _trimmed(rest)

    def _continues(self, earlier: Statement, piece: Line) -> bool:
        if earlier.has_relation and has_relation(piece) and "NAME" in kinds(earlier.tokens):
            return False  # The line above is unfinished, and this one is not its end.
        if not earlier.tokens or earlier.tokens[-1].kind in _UNFINISHED:
            return True
        if earlier.keyword:
            if _names_the_sum(earlier.tokens, piece, self.uses):
                return True
            if piece[0].kind != "SIGN" or has_relation(piece):
                return False
        elif earlier.has_relation or piece[0].kind not in ("SIGN", "RELATION"):
            return False
        elif kinds(earlier.tokens[-2:]) == ["NAME", "NAME"]:
            return False  # A declaration such as "x free" is complete.
        if piece[0].mark == "-":
            self.outline.notices.append(
                f"Line {piece[0].line} is read as continuing the line above it."
            )
        return True

    def _add(self, statement: Statement) -> None:
        self.outline.statements.append(statement)
        self.open = statement


def _check_count(texts: list[str]) -> None:
    """Refuse at once what is far more than the largest problem needs."""
    parts = 0
    for number, text in enumerate(texts, 1):
        code = text.partition("#")[0]
        parts += bool(code.strip()) + sum(map(code.count, ";=\v"))
        if parts > MOST_PARTS:
            raise ProblemError(
                "too-large",
                f"A text may have at most {MOST_PARTS:,} lines and relations.",
                number,
                1,
            )


def _cut_after_ends(line: Line) -> Iterator[Line]:
    """What follows a semicolon or a LaTeX break may have its own number and label."""
    ends = [k + 1 for k, token in enumerate(line[:-1]) if token.kind in ("SEMICOLON", "BREAK")]
    return (line[a:b] for a, b in pairwise([0, *ends, len(line)]))


def _words(text: str, found: Line) -> str:
    if len(found) == 1 and found[0].literal:
        return found[0].value
    return " ".join(text[found[0].start : found[-1].end].split()) if found else ""


def _is_prose(line: Line) -> bool:
    """A line such as "Maximum profit" is prose too, since another objective follows."""
    if any(token.kind in ("RELATION", "SUBJECT") for token in line):
        return False
    at = _sense_at(_trimmed(line))
    return at is None or (
        len(line) > 1 and all(len(token.word) > 1 and token.word.isalpha() for token in line)
    )


def _names_the_sum(words: Line, piece: Line, uses: Counter[str]) -> bool:
    """Whether these words after max are no variables, but the name of the next line's sum."""
    if not all(token.word.isalpha() and uses[token.word] == 1 for token in words):
        return False
    is_sum = piece[0].mark == "=" or (len(words[-1].word) > 3 and "SIGN" in kinds(piece))
    return is_sum and not has_relation(piece[piece[0].mark == "=" :])


def _is_labelled_row(piece: Line) -> bool:
    """As in "min protein: x + y >= 4"."""
    ends = [
        token
        for token in piece
        if token.kind in ("COLON", "RELATION", "SUBJECT", "COMMA", "SEMICOLON")
    ]
    return kinds(ends[:2]) == ["COLON", "RELATION"] and ends[1].mark != "="


def _sense_at(piece: Line) -> int | None:
    """The place of max or min: first, or after a label, a number or a few set words."""
    for k, token in enumerate(piece[:8]):
        if (
            (token.word in SENSES and kinds(piece[k + 1 : k + 2]) != ["RELATION"])
            or token.word in ("zmax", "zmin")
            or (token.word in SENSES and not k)
        ):
            return k
        labels = kinds(piece[k + 1 : k + 2]) == ["COLON"] or token.kind in ("COLON", "ARROW")
        if not (
            labels
            or token.word in PADDING
            or token.kind in ("NUMBER", "OPEN", "CLOSE", "TIMES", "OTHER", "STOP")
        ):
            return next(
                (
                    j
                    for j in range(k, min(len(piece), 12))
                    if piece[j].word in SENSES and piece[j - 1].kind == "ARROW"
                ),
                None,
            )
    return None


def _with_sense_first(piece: Line) -> Line:
    """For "z = 3x + 5y -> max"."""
    if kinds(piece[-2:]) == ["ARROW", "NAME"] and piece[-1].word in SENSES:
        return [piece[-1], *piece[:-2]]
    return piece


def _trimmed(piece: Line) -> Line:
    first, last = 0, len(piece)
    while first < last and (
        piece[first].kind in ("COLON", "COMMA", "STOP", "BREAK") or piece[first].word in FILLERS
    ):
        first += 1
    while first < last and (
        piece[last - 1].kind in ("COMMA", "STOP", "BREAK") or piece[last - 1].word == "and"
    ):
        last -= 1
    return piece[first:last]


def _listed(piece: Line) -> Iterator[Line]:
    """Split at commas, but not at those within a list of names, as in "x, y >= 0", or a set."""
    part: Line = []
    since_comma = depth = 0
    for k, token in enumerate(piece):
        depth += (token.value in "([{") - (token.value in ")]}") if token.kind != "NAME" else 0
        separates = token.kind == "COMMA" or (
            token.word in FILLERS and not _is_in_a_remark(piece, k)
        )
        if depth > 0 or not separates:
            part.append(token)
            since_comma += 1
        elif (since_comma == 1 and part[-1].kind in ("NAME", "DOTS", ALL)) or _declares_first(part):
            part.append(token._replace(kind="COMMA"))
            since_comma = 0
        elif since_comma:
            yield part
            part, since_comma = [], 0
    if part:
        yield part


def _is_in_a_remark(piece: Line, at: int) -> bool:
    """The "and" of "x + y <= 630  Cutting and dyeing"."""
    rest = piece[at + 1 : at + 12]
    words = all(t.word.isalpha() and not DECLARATION.fullmatch(t.word) for t in rest)
    return bool(at and rest and words and len(piece[at - 1].word) > 2 and has_relation(piece[:at]))


def _declares_first(part: Line) -> bool:
    """As in "free x, y"."""
    return (
        len(part) == 2
        and kinds(part) == ["NAME", "NAME"]
        and bool(DECLARATION.fullmatch(part[0].word))
    )
