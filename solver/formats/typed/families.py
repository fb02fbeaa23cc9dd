"""One statement about many variables: "x_j >= 0 for all j", "all variables >= 0", "x >= 0"."""

import re
from collections.abc import Iterator

from pivotwise.solver.effort import checkpoint
from pivotwise.solver.formats.notices import listing
from pivotwise.solver.formats.typed.keywords import DECLARATION, SENSES
from pivotwise.solver.formats.typed.ranges import index_ranges
from pivotwise.solver.formats.typed.tokens import Line, Token, kinds

ALL = "ALL"  # The kind of token that stands for every variable.

_MEMBER = re.compile(r"([^\W\d_]+)_?(\d+(?:,\d+)*)")
_GENERIC = re.compile(r"([^\W\d_]+?)(?:_?([ijk](?:,?[ijk])*))?")

Families = dict[str, dict[str, str]]  # By stem and index, the names.


def with_families(lines: list[Line], notices: list[str]) -> list[Line]:
    families: Families = {}
    in_sums = set()
    for line in lines:
        for before, token, after in zip([None, *line], line, [*line[1:], None], strict=False):
            if token.word and (match := _MEMBER.fullmatch(token.value)):
                families.setdefault(match[1], {})[match[2]] = token.value
            if _is_in_a_sum(before, after):
                in_sums.add(token.value)
    lines = [_with_members(_with_all(line), families, in_sums) for line in lines]
    return [_expanded(line, families, in_sums, notices) for line in lines]


def _is_in_a_sum(before: Token | None, after: Token | None) -> bool:
    follows = before is not None and (
        before.kind in ("SIGN", "NUMBER", "TIMES", "CLOSE") or before.word in SENSES
    )
    return follows or (after is not None and after.kind in ("SIGN", "TIMES", "OVER"))


def _with_all(line: Line) -> Line:
    words = [token.word for token in line]
    for k, word in enumerate(words):
        if word == "all" and (
            not k or line[k - 1].kind != "NAME" or words[k - 1] in ("and", "with", "where")
        ):
            size = 1 + len(list(_variable_words(words[k + 1 : k + 4])))
            if size > 1 or kinds(line[k + 1 : k + 2]) == ["RELATION"]:
                return [*line[:k], line[k]._replace(kind=ALL), *line[k + size :]]
            if not k or line[k - 1].kind != "NUMBER":
                return (
                    [*line[:k], *line[k + 1 :]] if kinds(line[k + 1 : k + 2]) == ["NAME"] else line
                )
    return line


def _variable_words(words: list[str]) -> Iterator[str]:
    for word in words:
        if word not in ("the", "decision", "variables", "vars"):
            return
        yield word


def _with_members(line: Line, families: Families, in_sums: set[str]) -> Line:
    """The x1,2,3 of "x1,2,3 >= 0", also with the numbers as one subscript."""
    joint = _MEMBER.fullmatch(line[0].value) if kinds(line[:2]) == ["NAME", "RELATION"] else None
    if joint and line[0].word and "," in joint[2] and line[0].value not in in_sums:
        names = [families[joint[1]].get(index) for index in joint[2].split(",")]
        if all(names):
            return [*_listed(line[0], list(filter(None, names))), *line[1:]]
    for k in reversed([k for k, token in enumerate(line[:200]) if token.kind == "COMMA" and k]):
        first = _MEMBER.fullmatch(line[k - 1].value) if line[k - 1].word else None
        if first and kinds(line[k + 1 : k + 3]) == ["NUMBER", "RELATION"]:
            names = [families[first[1]].get(index) for index in line[k + 1].value.split(",")]
            if line[k].end == line[k + 1].start and all(names):
                line[k + 1 : k + 2] = _listed(line[k - 1], list(filter(None, names)))
    return line


def _listed(place: Token, names: list[str]) -> Line:
    comma = place._replace(kind="COMMA", value=",")
    return [part for name in names for part in (comma, place._replace(value=name))][1:]


def _generic(line: Line, at: int, families: Families, in_sums: set[str]) -> tuple[str, str] | None:
    """The stem and the index letters of a name such as x_j."""
    token, after = line[at], line[at + 1 : at + 3]
    match = _GENERIC.fullmatch(token.value) if token.word and token.value not in in_sums else None
    if not match or match[1] not in families or kinds(after[:1]) in ([], ["COLON"]):
        return None
    # A bare x is the vector only in a sign condition. Elsewhere it may be a slip.
    signed = [t.value for t in after[1:]] == ["0"] or after[0].mark in ("∈", "in")
    return (
        (match[1], match[2] or "")
        if match[2] or signed or DECLARATION.fullmatch(after[0].word)
        else None
    )


def _expanded(line: Line, families: Families, in_sums: set[str], notices: list[str]) -> Line:
    checkpoint()
    found = ((k, _generic(line, k, families, in_sums)) for k in range(min(len(line), 200)))
    generic = {k: parts for k, parts in found if parts}
    if not generic:
        return line
    indexed = [k for k, (_, letters) in generic.items() if letters]
    ranges = list(index_ranges(line, indexed[0])) if indexed else []
    parts = [[token] for token in line]
    for k, (stem, letters) in generic.items():
        own = (r.indices for r in ranges if r.start > k and r.letter == letters)
        wanted = next(own, None)
        names = [x for index, x in families[stem].items() if wanted is None or index in wanted]
        if not names:
            raise line[k].error("syntax", f"The range of {line[k].value} has no variable in it.")
        notices.append(f"{line[k].value} on line {line[k].line} is read as {listing(names)}.")
        parts[k] = _listed(line[k], names)
    for start, end, _, _ in ranges:
        parts[start:end] = [[line[start]._replace(kind="COMMA", value=",")]] + [[]] * (
            end - start - 1
        )
    return [token for part in parts for token in part]
