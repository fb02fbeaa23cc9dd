"""What stands beside the mathematics on a line: bullets, numbering and labels."""

import re
from itertools import pairwise

from pivotwise.solver.effort import checkpoint
from pivotwise.solver.formats.notices import Edit, Notice
from pivotwise.solver.formats.typed.keywords import KINDS, SENSES
from pivotwise.solver.formats.typed.tokens import Line, Token, has_relation, kinds

_BULLETS = "•◦▪‣●○■□–*·{}⎧⎨⎩⎪|"
_NUMBERED = "The numbers beside the lines are read as numbering, and not as coefficients."


def without_numbering(lines: list[Line], notices: list[str]) -> list[Line]:
    """A label becomes one token of kind LABEL, at the end of its line."""
    lines = _without_dashes([_without_bullets(line) for line in lines], notices)
    doubtful = [(line, found) for line in lines if (found := _leading_number(line))]
    numbers = [
        int(re.findall(r"\d+", line[at + (size == 3)].value)[-1][:9])
        for line, (at, size) in doubtful
    ]
    counted = len(numbers) > 1 and all(b == a + 1 for a, b in pairwise(numbers))
    for line, (at, size) in doubtful:
        after = line[at + size]
        # Coefficients in parentheses seldom come alone.
        more = any(
            kinds(line[k : k + 3]) == ["OPEN", "NUMBER", "CLOSE"]
            for k in range(at + size, len(line) - 3)
        )
        alone = (
            not more
            and after.kind != "SIGN"
            and line[at + (size == 3)].value.rstrip(".").isdecimal()
        )
        if counted or alone or after.kind == "NUMBER":
            written = line[at + (size == 3)].value.rstrip(".")
            notice = Notice(
                f"The {written} that begins a constraint on line {after.line} is read as its "
                "number."
            )
            edit = Edit(after.line, line[at].start, line[at + size - 1].end, written)
            notices.append(
                _NUMBERED
                if counted or after.kind == "NUMBER"
                else notice.unless("It is a coefficient", [edit])
            )
            del line[at : at + size]
        else:
            notices.append(f"The number that begins line {after.line} is read as part of the sum.")
    return [_with_trailing_label(_with_leading_label(line), notices) for line in lines]


def without_exercise_number(line: Line) -> Line:
    """The "Example 2:" or "Exercise 3.1." before max or min."""
    at = 2 + (kinds(line[2:3]) in (["COLON"], ["STOP"]))
    is_numbered = kinds(line[:2]) == ["NAME", "NUMBER"] and len(line[0].word) > 1
    if not (is_numbered and line[at:] and line[at].word in SENSES) or line[0].word in SENSES:
        return line
    return line if "COLON" in kinds(line[at + 2 : at + 4]) and has_relation(line) else line[at:]


def _without_bullets(line: Line) -> Line:
    def is_bullet(token: Token) -> bool:
        return token.kind in ("OTHER", "TIMES") and token.value in _BULLETS

    first = next((k for k, token in enumerate(line) if not is_bullet(token)), len(line))
    closes_set = any(token.mark == "{" for token in line[first:])
    return line[first : len(line) - (bool(line) and line[-1].mark == "}" and not closes_set)]


def _without_dashes(lines: list[Line], notices: list[str]) -> list[Line]:
    """Dashes are bullets if every constraint has one, and so has a sign or the objective."""

    def dashed(line: Line) -> bool:
        return len(line) > 1 and line[0].mark == "-" and line[1].start > line[0].end

    def telling(line: Line) -> bool:
        sign = {*kinds(line[1:-2])} <= {"NAME", "COMMA"} and [t.value for t in line[-2:]] == [
            ">=",
            "0",
        ]
        return sign or line[1].word in SENSES or labelled(line)

    def labelled(line: Line) -> bool:
        return next((t.kind for t in line[1:] if t.kind not in ("NAME", "NUMBER")), "") == "COLON"

    rows = [line for line in lines if any(t.kind == "RELATION" and t.mark != "=" for t in line)]
    if len(rows) < 2 or not all(map(dashed, rows)):
        return [line[1:] if dashed(line) and labelled(line) else line for line in lines]
    if not any(telling(line) for line in lines if dashed(line)):
        notices.append("The dash that begins each constraint is read as a minus sign.")
        return lines
    notices.append("The dash that begins each line is read as a bullet, and not as a minus sign.")
    return [line[1:] if dashed(line) else line for line in lines]


def _start(line: Line) -> int:
    skipped = (token.kind in ("SUBJECT", "COLON") or token.word == "st" for token in line)
    return next((k for k, skip in enumerate(skipped) if not skip), len(line))


def _leading_number(line: Line) -> tuple[int, int] | None:
    """The place and length of "(2)" or "2." before a gap. Either could be a coefficient."""
    at = _start(line)
    rest = line[at : at + 4]
    size = 3 if kinds(rest[:3]) == ["OPEN", "NUMBER", "CLOSE"] else 1
    if size == 1 and not (rest and rest[0].kind == "NUMBER" and rest[0].value.endswith(".")):
        return None
    gap = len(rest) > size and rest[size].start > rest[size - 1].end
    return (at, size) if gap and rest[size].kind in ("NAME", "NUMBER", "SIGN", "OPEN") else None


def _with_leading_label(line: Line) -> Line:
    """LINDO's "2)" and "WOOD)", and "(a)" or "[wood]" before a term."""
    at = _start(line)
    rest = line[at : at + 4]
    if kinds(rest[:2]) in (["NUMBER", "CLOSE"], ["NAME", "CLOSE"]):
        name, size = rest[0], 2
    elif kinds(rest[:3]) == ["OPEN", "NAME", "CLOSE"] and (
        kinds(rest[3:]) in (["NAME"], ["NUMBER"]) or _counts(rest[1])
    ):
        name, size = rest[1], 3
    else:
        return line
    label = [name._replace(kind="LABEL")] * (name.kind == "NAME" and not _counts(name))
    end = len(line) - (line[-1].kind in ("SEMICOLON", "BREAK"))
    return [*line[:at], *line[at + size : end], *label, *line[end:]]


def _counts(name: Token) -> bool:
    return bool(re.fullmatch(r"[a-h]|i{1,3}|iv|vi{0,3}", name.word))


def _with_trailing_label(line: Line, notices: list[str]) -> Line:
    """As in "x + y <= 40   (wood)" or "x + y <= 40 ... (2)"."""
    checkpoint()
    end = len(line)
    while end and line[end - 1].kind in ("STOP", "COMMA", "BREAK", "SEMICOLON"):
        end -= 1
    last, inside = _after_a_rule(line[:end]) or _in_parentheses(line[:end])
    complete = has_relation(line[:last]) or any(token.word in SENSES for token in line[:last])
    if not (
        inside
        and complete
        and line[last - 1].kind in ("NUMBER", "NAME", "CLOSE")
        and _is_words(inside)
    ):
        return line
    if len(inside) == 1 and (inside[0].kind == "NUMBER" or _counts(inside[0])):
        notices += [_NUMBERED] * (inside[0].kind == "NUMBER")
        return [*line[:last], *line[end:]]
    words = "".join(" " * (b.start > a.end) + b.value for a, b in pairwise([inside[0], *inside]))
    return [*line[:last], inside[0]._replace(kind="LABEL", value=words), *line[end:]]


def _after_a_rule(line: Line) -> tuple[int, Line] | None:
    """Where the "---- (1)" or "-- wood" begins, and its words. In "x --2y" the dashes are signs."""
    dashes = (k for k, (a, b) in enumerate(pairwise(line)) if a.mark == b.mark == "-")
    first = next((k for k in dashes if line[k].end == line[k + 1].start), 0)
    after = next((k for k in range(first, len(line)) if line[k].mark != "-"), 0)
    if not (first and after):
        return None
    words = line[after:]
    if kinds([words[0], words[-1]]) == ["OPEN", "CLOSE"]:
        return first, words[1:-1]
    is_word = len(words[0].word) > 2 and words[0].word.isalpha()
    return (first, words) if after - first > 2 or is_word else None


def _in_parentheses(line: Line) -> tuple[int, Line]:
    start = next((k for k in reversed(range(len(line))) if line[k].kind == "OPEN"), 0)
    if not start or line[-1].kind != "CLOSE":
        return 0, []
    inside, last = line[start + 1 : -1], start
    while last and line[last - 1].kind in ("DOTS", "STOP", "COMMA", "ARROW"):
        last -= 1
    if kinds(inside) == ["NUMBER"] and line[last - 1].mark == "-":
        last -= 1  # Nobody subtracts a bare number in parentheses.
    return (last, inside) if last < start or line[start].start > line[start - 1].end else (0, [])


def _is_words(inside: Line) -> bool:
    """A number, or words; but no sum, and nothing that says what kind of variable it is."""
    if any(token.word in KINDS for token in inside):
        return False
    hyphens = all(a.end == b.start for a, b in pairwise(inside) if "SIGN" in (a.kind, b.kind))
    allowed = all(
        token.kind in ("NAME", "NUMBER", "COMMA", "STOP") or token.mark == "-" for token in inside
    )
    wordy = len(inside[0].value) > 2 and inside[0].kind == "NAME"
    return len(inside) == 1 or (
        allowed and hyphens and (wordy or "SIGN" not in kinds(inside)) and inside[0].kind == "NAME"
    )
