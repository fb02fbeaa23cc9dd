"""Constraints that share a line with nothing between them, as text copied from a PDF does."""

from collections.abc import Iterator

from pivotwise.solver.effort import checkpoint
from pivotwise.solver.formats.notices import Notice
from pivotwise.solver.formats.typed.keywords import SENSES, is_reserved
from pivotwise.solver.formats.typed.tokens import Line, Token, kinds

_IN_A_SUM = {"NAME", "NUMBER", "SIGN", "TIMES", "OVER", "OPEN", "CLOSE"}
_IN_A_LIST = {"NAME", "COMMA", "DOTS"}
_IN_EITHER = _IN_A_SUM | _IN_A_LIST


def with_lost_ends(lines: list[Line], notices: list[str]) -> list[Line]:
    return [list(_with_ends(line, notices)) for line in lines]


def _with_ends(line: Line, notices: list[str]) -> Iterator[Token]:
    checkpoint()
    start = 0  # Of the statement at hand.
    for k, token in enumerate(line):
        yield token
        if token.kind in ("SEMICOLON", "SUBJECT", "COMMA", "COLON") or token.word == "st":
            start = k + 1
        relation = k - 1 - (k > 0 and line[k - 1].kind == "SIGN")
        if token.kind != "NUMBER" or relation <= start or line[relation].kind != "RELATION":
            continue
        left, rest = line[max(start, relation - 200) : relation], _next_left_side(line, k)
        if not rest or "NAME" not in kinds(left) or any(t.word in SENSES for t in left):
            continue
        if _is_apart(left, token, rest):
            notices.append(f"Line {token.line} is read as holding more than one constraint.")
            yield token._replace(kind="SEMICOLON", value=";")
            start = k + 1
        else:
            reading = (
                f"On line {token.line}, {token.value} is read as multiplying {rest[0].value}."
                if "COMMA" in kinds(rest)
                else f"Line {token.line} is read as one constraint with two sides."
            )
            edit = token._replace(start=token.end).becomes(";")
            notices.append(Notice(reading).unless(f"Cut it after the {token.value}", [edit]))


def _next_left_side(line: Line, at: int) -> Line:
    """The sum, or the list of a sign condition, between this number and another relation."""
    end = at + 1
    while end < len(line) and line[end].kind in _IN_EITHER:
        end += 1
    rest = line[at + 1 : end]
    if kinds(line[end : end + 1]) != ["RELATION"] or "NAME" not in kinds(rest):
        return []
    begins = rest[0].kind in ("NAME", "NUMBER", "OPEN") or rest[0].mark == "-"
    if not begins or rest[0].start == line[at].end or any(is_reserved(t.word) for t in rest):
        return []
    names = [token.word for token in rest if token.word]
    is_list = (
        {*kinds(rest)} <= _IN_A_LIST
        and len(names) == len(set(names))
        and [token.value for token in line[end + 1 : end + 2]] == ["0"]
    )
    return rest if is_list or {*kinds(rest)} <= _IN_A_SUM else []


def _is_apart(left: Line, number: Token, rest: Line) -> bool:
    """Nobody puts a variable on both sides of a chain, or a wide gap after a coefficient."""
    named = rest[:1] if "COMMA" in kinds(rest) else rest
    shared = {token.word for token in left} & {token.word for token in named} - {""}
    is_wide = rest[0].start - number.end > 1 and "COMMA" not in kinds(rest)
    return bool(shared) or is_wide or rest[0].kind == "NUMBER"
