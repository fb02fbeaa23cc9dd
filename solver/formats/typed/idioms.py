"""Set phrases of textbooks and of LINGO, as the tokens of their ordinary form."""

from collections import Counter
from collections.abc import Iterator

from pivotwise.solver.formats.typed.keywords import DECLARATION, KINDS, SENSES, is_reserved
from pivotwise.solver.formats.typed.tokens import Line, Token, has_relation, kinds, tokens

_KINDS = {("=", "0", "or", "1"): "binary", ("≷", "0"): "free", ("≶", "0"): "free"}
_KINDS |= {("∈", "r", "_", ">=", "0"): "nonnegative", ("∈", "r", ">=", "0"): "nonnegative"}
_ANDS = ("et", "und", "e", "y", "i", "и")
_FIRST_WORDS = {phrase[0] for phrase in _KINDS}


def without_idioms(lines: list[Line], notices: list[str]) -> list[Line]:
    for tidy in (_without_lingo, _without_set_braces, _with_kinds, _with_kind_apart):
        lines = [tidy(line) for line in lines]
    uses = Counter(token.word for line in lines for token in line)
    return [list(_with_signs_apart(_without_of(line, uses))) for line in lines]


def _as(place: Token, text: str) -> Token:
    [made] = tokens(text, place.line)
    return place._replace(kind=made.kind, value=made.value)


def _without_lingo(line: Line) -> Line:
    """@FREE(x), @GIN(x), @BIN(x) and @BND(1, x, 4)."""
    end = len(line) - (kinds(line[-1:]) == ["SEMICOLON"])
    if end < 5 or line[0].value != "@" or kinds([line[2], line[end - 1]]) != ["OPEN", "CLOSE"]:
        return line
    inside = line[3 : end - 1]
    if line[1].word in ("free", "gin", "bin"):
        return [line[1], *inside, *line[end:]]
    at = kinds(inside).index("NAME") if kinds(inside).count("NAME") == 1 else 0
    if line[1].word != "bnd" or not at:
        return line
    limits = [*inside[: at - 1], *inside[at + 1 :]]
    return [inside[at], _as(line[1], "∈"), line[2], *limits, *line[end - 1 :]]


def _without_set_braces(line: Line) -> Line:
    """max {3x + 2y : x + y <= 4}."""
    at = next((k + 1 for k, token in enumerate(line[:8]) if token.word in SENSES), 0)
    marks = [token.mark for token in line] if at else []
    bar = next((k for k, mark in enumerate(marks) if k > at and mark in (":", "|")), 0)
    if not bar or marks[at] != "{" or "}" not in marks[bar:]:
        return line
    end = len(marks) - 1 - marks[::-1].index("}")
    body = [*line[at + 1 : bar], _as(line[bar], ";"), *line[bar + 1 : end]]
    return [*line[:at], *body, *line[end + 1 :]]


def _with_kind_apart(line: Line) -> Line:
    """There are two statements in "x, y >= 0 (integer)", and in "x >= 0 (y is free)"."""
    end = len(line) - (kinds(line[-1:]) in (["BREAK"], ["SEMICOLON"], ["STOP"]))
    if end < 4 or line[end - 1].kind != "CLOSE" or line[end - 2].word not in KINDS:
        return line
    at = next((k for k in reversed(range(end)) if line[k].kind == "OPEN"), 0)
    if not has_relation(line[:at]) or line[at - 1].value != "0":
        return line  # After any other line, "(sugar free)" may be a label.
    return [*line[:at], _as(line[at], ","), *line[at + 1 : end - 1], *line[end:]]


def _without_of(line: Line, uses: Counter[str]) -> Line:
    """As in "20% of (x + y)". In "20% of x + y" it is unclear how far that reaches."""

    def multiplies(k: int) -> bool:
        after = kinds(line[k + 1 : k + 3])
        is_variable = after in (["NAME"], ["NAME", "RELATION"]) and uses[line[k + 1].word] > 1
        return (is_variable or after[:1] == ["OPEN"]) and line[k - 1].kind == "PERCENT"

    return [token for k, token in enumerate(line) if not (token.word == "of" and multiplies(k))]


def _with_kinds(line: Line) -> Line:
    for k in reversed([k for k, token in enumerate(line) if token.mark in _FIRST_WORDS]):
        for phrase, kind in _KINDS.items():
            if tuple(t.word or t.value for t in line[k : k + len(phrase)]) == phrase:
                line[k : k + len(phrase)] = [_as(line[k], kind)]
    return line


def _with_signs_apart(line: Line) -> Iterator[Token]:
    """In "x >= 0 y >= 0", the zero is no coefficient. In "x >= 0 et y >= 0", et is "and"."""
    for k, token in enumerate(line):
        if token.word in _ANDS and k > 1 and _joins(line[k - 2 : k + 2]):
            yield _as(token, ",")
            continue
        yield token
        around = kinds(line[k - 1 : k + 3]) if token.value == "0" else []
        if around[:3] != ["RELATION", "NUMBER", "NAME"] or line[k + 1].start == token.end:
            continue
        is_declared = around[3:] and line[k + 2].word in KINDS and not is_reserved(line[k + 1].word)
        if around[3:] == ["RELATION"] or is_declared:
            yield _as(token, ",")


def _joins(found: Line) -> bool:
    is_between = kinds(found) == ["RELATION", "NUMBER", "NAME", "NAME"] and found[1].value == "0"
    return is_between and not DECLARATION.fullmatch(found[3].word)
