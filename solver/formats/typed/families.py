"""One statement about many variables: "x_j >= 0 for all j", "all variables >= 0", "x >= 0"."""

import re
from collections.abc import Iterator

from pivotwise.solver.formats.notices import listing
from pivotwise.solver.formats.typed.keywords import DECLARATION, SENSES
from pivotwise.solver.formats.typed.tokens import Line, Token, kinds

ALL = "ALL"  # The kind of token that stands for every variable.

_MEMBER = re.compile(r"([^\W\d_]+)_?(\d+(?:,\d+)*)")
_GENERIC = re.compile(r"([^\W\d_]+?)(?:_?([ijk](?:,?[ijk])*))?")
_INDEX = re.compile(r"[ijk]")
_RANGE_WORDS = ("for", "all", "each", "every", "where")


def with_families(lines: list[Line], notices: list[str]) -> list[Line]:
    families: dict[str, dict[str, str]] = {}
    in_sums = set()
    for line in lines:
        for before, token, after in zip([None, *line], line, [*line[1:], None], strict=False):
            if token.word and (match := _MEMBER.fullmatch(token.value)):
                families.setdefault(match[1], {})[match[2]] = token.value
            if _is_in_a_sum(before, after):
                in_sums.add(token.value)
    return [_expanded(_with_all(line), families, in_sums, notices) for line in lines]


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


def _expanded(
    line: Line, families: dict[str, dict[str, str]], in_sums: set[str], notices: list[str]
) -> Line:
    for k, token in enumerate(line[:200]):
        match = (
            _GENERIC.fullmatch(token.value) if token.word and token.value not in in_sums else None
        )
        if not match or match[1] not in families or kinds(line[k + 1 : k + 2]) in ([], ["COLON"]):
            continue
        after = line[k + 1 : k + 3]
        if not match[2] and not (
            [t.value for t in after[1:]] == ["0"] or DECLARATION.fullmatch(after[0].word)
        ):
            continue  # A bare x is the vector only in a sign condition. Elsewhere it may be a slip.
        cut = _range_start(line, k) if match[2] else len(line)
        wanted = _indices(line[cut:]) if match[2] and len(match[2]) == 1 else None
        names = [x for index, x in families[match[1]].items() if wanted is None or index in wanted]
        if names:
            notices.append(f"{token.value} on line {token.line} is read as {listing(names)}.")
            members = [
                part
                for x in names
                for part in (token._replace(kind="COMMA", value=","), token._replace(value=x))
            ]
            rest = (
                _expanded(line[k + 1 : cut], families, in_sums, notices)
                if k < 100 and len(line) < 200
                else line[k + 1 : cut]
            )
            return [*line[:k], *members[1:], *rest]
    return line


def _range_start(line: Line, after: int) -> int:
    """Where ", j = 1, ..., n" or "for all j" begins; or the end of the line."""
    at = next((k for k in range(after + 1, len(line)) if _INDEX.fullmatch(line[k].word)), len(line))
    while at < len(line) and (
        line[at - 1].word in _RANGE_WORDS or line[at - 1].value in ("∀", ",", "(")
    ):
        at -= 1
    return at


def _indices(clause: Line) -> set[str] | None:
    """Of "j = 1, 3" or "j = 1, ..., 4". None stands for all."""
    numbers = [
        n for token in clause if token.kind == "NUMBER" for n in re.findall(r"\d{1,6}", token.value)
    ]
    if "DOTS" not in kinds(clause) and not any(token.word == "to" for token in clause):
        return set(numbers) or None
    if not numbers:
        return None
    ends_in_a_number = [t.kind for t in clause if t.kind in ("NAME", "NUMBER")][-1] == "NUMBER"
    first = int(numbers[0])
    return set(
        map(
            str,
            range(first, min(int(numbers[-1]) + 1 if ends_in_a_number else 10**6, first + 2_000)),
        )
    )
