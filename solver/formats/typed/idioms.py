"""Set phrases of textbooks and of LINGO, as the tokens of their ordinary form."""

from collections.abc import Iterator

from pivotwise.solver.formats.typed.tokens import Line, Token, kinds, tokens

_KINDS = {("=", "0", "or", "1"): "binary", ("≷", "0"): "free", ("≶", "0"): "free"}
_FIRST_WORDS = {phrase[0] for phrase in _KINDS}


def without_idioms(lines: list[Line], notices: list[str]) -> list[Line]:
    return [list(_with_signs_apart(_with_kinds(_without_lingo(line)))) for line in lines]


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


def _with_kinds(line: Line) -> Line:
    for k in reversed([k for k, token in enumerate(line) if token.mark in _FIRST_WORDS]):
        for phrase, kind in _KINDS.items():
            if tuple(t.word or t.value for t in line[k : k + len(phrase)]) == phrase:
                line[k : k + len(phrase)] = [_as(line[k], kind)]
    return line


def _with_signs_apart(line: Line) -> Iterator[Token]:
    """In "x >= 0 y >= 0", the zero is no coefficient."""
    for k, token in enumerate(line):
        yield token
        around = kinds(line[k - 1 : k + 3]) if token.value == "0" else []
        if around == ["RELATION", "NUMBER", "NAME", "RELATION"] and line[k + 1].start > token.end:
            yield _as(token, ",")
