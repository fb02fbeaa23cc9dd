"""The words of a linear program, as people and other programs write them."""

import re
from functools import lru_cache
from typing import Literal

from pivotwise.solver.problem import Sense

Section = Literal["objective", "constraints", "bounds", "integer", "binary", "free", "end"]

_BOTH: tuple[Sense, Sense] = ("max", "min")
_ENDINGS = (
    "",
    "imize",
    "imise",
    "imum",
    "imizing",
    "imising",
    "imizar",
    "imiser",
    "imiere",
    "imieren",
    "imizza",
)
SENSES: dict[str, Sense] = {sense + ending: sense for sense in _BOTH for ending in _ENDINGS}
SENSES |= {"massimizza": "max", "zmax": "max", "zmin": "min"}

# These may have more on their line. Those below must stand alone.
HEADINGS: dict[str, Section] = {
    **dict.fromkeys(["st", "constraint", "constraints", "restrictions"], "constraints"),
    **dict.fromkeys(["bounds", "bound"], "bounds"),
}
LONE_HEADINGS: dict[str, Section] = {
    **dict.fromkeys(["general", "generals", "gen"], "integer"),
    **dict.fromkeys(["binaries", "bin"], "binary"),
    "end": "end",
}
FILLERS = ("and", "with", "where", "also")
# In parentheses after a line, these are no label.
KINDS = ("free", "unrestricted", "urs", "integer", "integers", "integral", "binary")
# Before or after max and min: "Find the maximum value of the objective function".
PADDING = frozenset(
    [
        "the",
        "of",
        "value",
        "objective",
        "function",
        "obj",
        "find",
        "we",
        "want",
        "to",
        "please",
        "goal",
        "problem",
        "lp",
        "following",
    ]
)

_DIMENSION = r"(?: \^ (?:\d+|[nm]) ?| [²³⁴])?"
_PLUS = rf"(?:{_DIMENSION} ?_? ?(?:\^ )?\+{_DIMENSION})"
DECLARATION = re.compile(
    r"(?:is |are |all |both |must be )*(?:"
    r"(?P<free>free(?: variables?| in sign)?|urs|u \. r \. "
    r"s|un(?:restricted|constrained|bounded)(?: in sign)?"
    r"|libres?|liber[aoei]|frei|beliebig|quelconques?|irrestric?t[ao]s?"
    r"|any sign|not (?:sign ?-? ?)?restricted(?: in sign)?)"
    rf"|(?P<real>reals?|(?:∈|in) r{_DIMENSION})"
    rf"|(?P<plus>non ?-? ?negative|(?:∈|in) r{_PLUS}|positive)"
    r"|(?P<minus>non ?-? ?positive)"
    rf"|(?P<whole>integers?|integral|int|gin|general|(?:∈|in) z{_DIMENSION})"
    rf"|(?P<natural>(?:∈|in) (?:n{_DIMENSION}|z{_PLUS})|non ?-? ?negative (?:and )?integers?)"
    rf"|(?P<binary>binary|bin|boolean|(?:∈|in) \{{ 0 , 1 \}}{_DIMENSION})"
    r"|(?P<refused>sec|sin|sos[12]?|semi ?-? ?continuous))"
)


@lru_cache(maxsize=4096)
def is_reserved(name: str) -> bool:
    word = name.casefold()
    words = (
        SENSES,
        HEADINGS,
        LONE_HEADINGS,
        FILLERS,
        PADDING,
        ("all", "slb", "sub", "title", "in", "for"),
    )
    return any(word in group for group in words) or bool(DECLARATION.fullmatch(word))
