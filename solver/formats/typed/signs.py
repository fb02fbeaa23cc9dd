"""What a text says about single variables: signs, bounds and kinds."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from pivotwise.solver.errors import ProblemError
from pivotwise.solver.formats.notices import Edit, Notice, listing, relaxed
from pivotwise.solver.formats.text_writer import written_name
from pivotwise.solver.formats.typed.families import ALL
from pivotwise.solver.formats.typed.tokens import Line, Token, kinds
from pivotwise.solver.problem import (
    MAX_COLUMNS,
    Bounds,
    Relation,
    check_bounds,
    check_name,
    check_size,
)


@dataclass
class _Limits:
    lower: Fraction | None = None
    upper: Fraction | None = None
    sign_stated: bool = False
    is_free: bool = False
    place: Token | None = None  # Where it was last given a bound.


class Signs:
    """Every variable, in the order of first appearance."""

    def __init__(self, notices: list[str]) -> None:
        self.limits: dict[str, _Limits] = {}
        self.notices = notices

    def note(self, name: str) -> _Limits:
        if name not in self.limits:
            check_name(name)
            check_size(0, len(self.limits) + 1)
        return self.limits.setdefault(name, _Limits())

    def bound(self, name: str, relation: Relation, value: Fraction, place: Token) -> None:
        limits = self.note(name)
        if relation != "<=":
            if limits.is_free and not value:
                raise place.error(
                    "conflicting-signs", f"{name} is called free, and also non-negative."
                )
            limits.lower = value if limits.lower is None else max(limits.lower, value)
        if relation != ">=":
            limits.upper = value if limits.upper is None else min(limits.upper, value)
        limits.sign_stated |= relation != "<=" or value <= 0
        limits.place = place

    def declare(self, names: list[str], kind: str, place: Token) -> None:
        """`kind` is a group of `DECLARATION`."""
        if kind == "refused":
            raise place.error(
                "not-linear",
                "Semi-continuous variables and SOS sets are not part of a linear program.",
            )
        for name in names:
            limits = self.note(name)
            if kind == "free":
                if limits.lower is not None:
                    message = f"{name} is called free, but it has the lower bound {limits.lower}."
                    raise place.error("conflicting-signs", message)
                limits.sign_stated = limits.is_free = True
            elif kind == "real":  # Unlike "free", this leaves room for a sign.
                limits.sign_stated = True
            elif kind != "whole":
                self.bound(name, "<=" if kind == "minus" else ">=", Fraction(0), place)
            if kind == "binary":
                self.bound(name, "<=", Fraction(1), place)
        if kind in ("whole", "natural", "binary"):
            self.notices.append(relaxed(names))

    def bounds(self, variables: Iterable[str]) -> dict[str, Bounds]:
        found: dict[str, Bounds] = {}
        for name in variables:
            limits = self.limits[name]
            found[name] = limits.lower if limits.sign_stated else Fraction(0), limits.upper
            try:
                check_bounds(name, found[name])
            except ProblemError as error:
                assert limits.place
                raise limits.place.error(error.code, error.message) from None
        if assumed := [x for x in found if not self.limits[x].sign_stated]:
            it, them = ("it is", "it") if len(assumed) == 1 else ("they are", "them")
            notice = Notice(f"No sign is stated for {listing(assumed)}, so {it} taken as ≥ 0.")
            line = ", ".join(map(written_name, assumed)) + " free"
            self.notices.append(notice.unless(f"Make {them} free", [Edit(0, 0, 0, line)]))
        return found

    def names(self, found: Line, spaced: bool = False) -> list[str] | None:
        """The variables of "x", "x, y" or "x1, ..., x4"; None for anything else."""
        if kinds(found[:1] + found[2:3] + found[-1:]) == ["OPEN", "COMMA", "CLOSE"]:
            found = found[1:-1]
        items = [token for token in found if token.kind != "COMMA"]
        if not items or any(token.kind not in ("NAME", "DOTS", ALL) for token in items):
            return None
        if not spaced and any(a.kind == b.kind == "NAME" for a, b in pairwise(found)):
            return None
        names: list[str] = []
        for k, token in enumerate(items):
            names += (
                self.limits
                if token.kind == ALL
                else [token.value]
                if token.kind == "NAME"
                else _between(items, k)
            )
            check_size(0, len(names) // 2)
        return names


def _between(items: Line, at: int) -> list[str]:
    ends = [re.fullmatch(r"(\D+)(\d{1,6})", t.value) for t in items[max(at - 1, 0) : at + 2 : 2]]
    if at and len(ends) == 2 and ends[0] and ends[1] and ends[0][1] == ends[1][1]:
        numbers = range(int(ends[0][2]) + 1, int(ends[1][2]))
        if len(numbers) < MAX_COLUMNS:
            return [f"{ends[0][1]}{k}" for k in numbers]
    raise items[at].error("syntax", "Dots need a numbered name on each side, as in x1, ..., x4.")
